#include "support/progress.h"

#include <criterion/criterion.h>

static void expect_line(rc_progress progress, uint64_t done, double seconds, const char *expected)
{
    rc_text line = {0};

    rc_text_add_progress(&line, &progress, done, seconds);
    cr_expect_str_eq(rc_text_str(&line), expected);
    rc_text_free(&line);
}

Test(progress, shows_the_rate_and_the_time_left)
{
    const rc_progress p = {.label = "checking", .units = "cases", .total = 4000000};

    expect_line(p, 0, 9, "checking: 0 of 4,000,000 cases (0%)");
    expect_line(p, 1000000, 0.5, "checking: 1,000,000 of 4,000,000 cases (25%), 2.0M/s, 2 s left");
    expect_line(p, 400000, 40, "checking: 400,000 of 4,000,000 cases (10%), 10k/s, 6 min left");
    expect_line(p, 400000, 1000, "checking: 400,000 of 4,000,000 cases (10%), 400/s, 2.5 h left");
    expect_line(p, 10, 20, "checking: 10 of 4,000,000 cases (0%), 0.5/s, 93 days left");
}

Test(progress, leaves_an_earlier_runs_work_out_of_the_rate)
{
    const rc_progress p = {
        .label = "checking", .units = "cases", .total = 1000, .done_before = 800, .incidents = 2};

    expect_line(
        p, 900, 10,
        "checking: 900 of 1,000 cases (90%), 10/s, 10 s left, 2 crashed, hung or malformed");
}
