// Drives the decoder from vectors.memh, counts its mismatches, and writes answers.csv for racheck.
module bench;
  localparam VALID = 0, INVALID = 2;

  reg [6:0] n_rb;
  reg [12:0] riv;
  reg [1:0] case_class;
  reg [109:0] slot0, slot1;
  wire reject;
  wire [109:0] prbs;

  riv_decoder decoder (.n_rb(n_rb), .riv(riv), .reject(reject), .prbs(prbs));

  reg [8*200-1:0] line;
  integer vectors, answers, cases, mismatches;

  initial begin
    cases = 0;
    mismatches = 0;
    vectors = $fopen("vectors.memh", "r");
    answers = $fopen("answers.csv", "w");
    if (vectors == 0 || answers == 0) $fatal(1, "cannot open vectors.memh or answers.csv");

    $fdisplay(answers, "family,n_rb,field,reject,slot0,slot1");
    while ($fgets(line, vectors)) begin
      // Comment lines do not match.
      if ($sscanf(line, "%h %h %h %h %h", n_rb, riv, case_class, slot0, slot1) == 5) begin
        #1;
        $fdisplay(answers, "lte.dl.type2,%0d,%0d,%0d,0x%0h,0x%0h", n_rb, riv, reject, prbs, prbs);
        cases = cases + 1;
        if (case_class == VALID && (reject !== 0 || prbs !== slot0 || prbs !== slot1) ||
            case_class == INVALID && reject !== 1)
          mismatches = mismatches + 1;
      end
    end
    $fclose(answers);
    $display("%0d cases, %0d mismatches", cases, mismatches);
  end
endmodule
