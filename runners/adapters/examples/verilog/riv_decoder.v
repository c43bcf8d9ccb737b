// TS 36.213 7.1.6.3: a localized RIV to its PRBs. Replace this module with your own.
module riv_decoder (
    input  wire [  6:0] n_rb,
    input  wire [ 12:0] riv,
    output wire         reject,
    output wire [109:0] prbs     // bit k is PRB k
);
  wire [12:0] row = riv / n_rb;
  wire [12:0] column = riv % n_rb;
  wire        is_short = row + column < n_rb;
  wire [12:0] start = is_short ? column : n_rb - 1 - column;
  wire [12:0] length = is_short ? row + 1 : n_rb - row + 1;

  assign reject = 2 * riv >= n_rb * (n_rb + 1);
  assign prbs   = ~({110{1'b1}} << length) << start;
endmodule
