/* `stress` drives one file at a time. Here its patches and judgments go across several. */
#include "formats/sruja/schema.h"
#include "languages/sruja/parts.h"
#include "shell.h"

enum {
    SEEDS = 4,
    PATCHES = 100,
    FILE_COUNT = 4
};

/* Names from both the other files, and a third style. */
static const char links[] = "model {\r"
                            "    Depot = system 'Depot \U0001F4E6' {\r"
                            "        Dock = container 'Dock'\r"
                            "    }\r"
                            "    Farm.Scales -> Dock 'fills'\r"
                            "    Dock -> Harbor.Desk.Fares\r"
                            "}\r"
                            "extend Market { Stall = container }\r"
                            "view all { include Farm.*, Fleet.Tracker.Radio, Stall }";

START_TEST(patches_across_files_hold_every_invariant)
{
    lks_buffer ferry = LKS_BUFFER, orchard = LKS_BUFFER;
    ck_assert(lks_read_file(SOURCE_FOLDER "/scenarios/sruja/ferry.sruja", &ferry, &ferry));
    ck_assert(lks_read_file(SOURCE_FOLDER "/scenarios/sruja/orchard.sruja", &orchard, &orchard));
    lks_sruja_text texts[FILE_COUNT] = {{"ferry", lks_buffer_scan(&ferry)},
                                        {"orchard", lks_buffer_scan(&orchard)},
                                        {"links", lks_scan_string(links)},
                                        {"new", lks_scan_string("")}};
    lks_sruja_sandbox sandbox;
    lks_sruja_sandbox_open(&sandbox, texts, FILE_COUNT);
    lks_random random = lks_random_make((uint64_t)_i, 0);
    int wide_moves = 0, wide_renames = 0;
    for (int step = 0; step < PATCHES; step++) {
        cJSON *patch = lks_sruja_draw_patch(&random, sandbox.texts, FILE_COUNT);
        lks_buffer problem = LKS_BUFFER;
        if (!lks_sruja_try(&sandbox, patch, &problem))
            ck_abort_msg("step %d: %.1500s", step, problem.bytes);
        int edited_files = 0;
        for (size_t i = 0; i < FILE_COUNT; i++)
            edited_files += sandbox.changes[i].delta_count > 0;
        wide_moves += edited_files > 1 && lks_sruja_has_type(patch, "move");
        wide_renames += edited_files > 1 && lks_sruja_has_type(patch, "rename");
        cJSON_Delete(patch);
    }
    ck_assert_int_gt(wide_moves, 0);
    ck_assert_int_gt(wide_renames, 0);
    lks_sruja_sandbox_close(&sandbox);
    lks_buffer_free(&ferry);
    lks_buffer_free(&orchard);
}
END_TEST

SUITE(sruja_patches)
{
    tcase_add_loop_test(tests, patches_across_files_hold_every_invariant, 0, SEEDS);
}
