function mpc = parallel
% Unlike cables whose charging is too small to matter. The second reaches its rating first.
mpc.baseMVA = 10;
mpc.bus = [1 3 0 0 0 0 1 1 0 12.5 1 1.1 0.9; 2 1 0.5 0.2 0 0 1 1 0 12.5 1 1.1 0.9];
mpc.gen = [1 0 0 99 -99 1 10 1];
mpc.branch = [1 2 0.08 0.08 2e-8 1.2 0 0 0 0 1; 1 2 0.04 0.04 1e-8 1.2 0 0 0 0 1];
