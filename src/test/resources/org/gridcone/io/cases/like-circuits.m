function mpc = parallel
% Two equal cables with unequal ratings.
mpc.baseMVA = 10;
mpc.bus = [1 3 0 0 0 0 1 1 0 12.5 1 1.1 0.9; 2 1 0.5 0.2 0 0 1 1 0 12.5 1 1.1 0.9];
mpc.gen = [1 0 0 99 -99 1 10 1];
mpc.branch = [1 2 0.05 0.05 0.02 1.5 0 0 0 0 1; 2 1 0.05 0.05 0.02 1.2 0 0 0 0 1];
