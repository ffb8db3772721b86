function mpc = parallel
% Unlike cables on which the voltage binds before any rating.
mpc.baseMVA = 10;
mpc.bus = [1 3 0 0 0 0 1 1 0 12.5 1 1.1 0.9; 2 1 0.5 0.2 0 0 1 1 0 12.5 1 1.1 0.9];
mpc.gen = [1 0 0 99 -99 1 10 1];
mpc.branch = [1 2 2 1 0.02 9 0 0 0 0 1; 1 2 1 2 0.005 9 0 0 0 0 1];
