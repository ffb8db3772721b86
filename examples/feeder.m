function mpc = feeder
% An invented 11 kV feeder with a solar farm at bus 5, in MATPOWER's format.
mpc.version = '2';
mpc.baseMVA = 10;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
    1  3   0    0    0  0  1  1  0  11  1  1.05  0.95;
    2  1   0.6  0.2  0  0  1  1  0  11  1  1.05  0.95;
    3  1   0.4  0.1  0  0  1  1  0  11  1  1.05  0.95;
    4  1   0.3  0.1  0  0  1  1  0  11  1  1.05  0.95;
    5  1  -1.5  0    0  0  1  1  0  11  1  1.05  0.95;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
    1  0  0  10  -10  1  10  1  Inf  -Inf;
];

% from to r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
    1  2  0.05  0.04  0  0  0  0  0  0  1  -360  360;
    2  3  0.10  0.06  0  0  0  0  0  0  1  -360  360;
    3  4  0.15  0.08  0  0  0  0  0  0  1  -360  360;
    2  5  0.20  0.10  0  0  0  0  0  0  1  -360  360;
];
