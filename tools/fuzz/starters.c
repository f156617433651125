/* Turns scripts into the inputs that the fuzz targets start from, in a folder for each target. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "base/hash.h"
#include "recipe.h"
#include "run/session.h"
#include "targets/builtin/builtin.h"

typedef struct starters {
    const char *folder;
    lks_buffer recipe;  /* Of the script that is playing. */
    lks_buffer patches; /* Likewise. */
    lks_buffer problem;
} starters;

/* Named by content, so that what many scripts share is kept once. */
static void keep(starters *all, const char *target, lks_scan input)
{
    char *folder = lks_xformat("%s/%s", all->folder, target);
    char *path =
        lks_xformat("%s/%016" PRIx64, folder, lks_hash_bytes(0, input.at, lks_scan_length(input)));
    if (all->problem.size == 0 && access(path, F_OK) != 0 && lks_make_folder(folder, &all->problem))
        lks_write_file(path, input, &all->problem);
    free(path);
    free(folder);
}

static void keep_values(starters *all, const lks_snapshot *tree)
{
    for (size_t i = 0; i < tree->attributes.count; i++)
        keep(all, "values",
             lks_scan_string(lks_snapshot_string(tree, tree->attributes.items[i].value)));
    for (size_t i = 0; i < tree->nodes.count; i++)
        keep(all, "values", lks_scan_string(lks_snapshot_string(tree, tree->nodes.items[i].value)));
}

static recipe_step step_of(const lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (lks_is_text_action(input->kind)) {
        const lks_edit *edit = &input->edit;
        return (recipe_step){.kind = LKS_DO_REPLACE,
                             .place = (uint16_t)edit->span.start_byte,
                             .first = (uint8_t)lks_span_length(edit->span),
                             .text = {edit->bytes, edit->bytes + edit->byte_count}};
    }
    /* A recipe's canvas is smaller, and shows the same page. */
    double scale = fmin((double)RECIPE_CANVAS_WIDTH / checker->canvas.x,
                        (double)RECIPE_CANVAS_HEIGHT / checker->canvas.y);
    unsigned x = (uint8_t)(int)(input->at.x * scale);
    unsigned y = (uint8_t)(int)(input->at.y * scale);
    return (recipe_step){.kind = input->kind,
                         .place = (uint16_t)(x | y << 8U),
                         .first = (uint8_t)(input->by.x + input->choice + (int)input->degrees),
                         .second = (uint8_t)input->by.y,
                         .text = lks_scan_string(input->value != NULL ? input->value : "")};
}

static void observe(void *context, const lks_session *session)
{
    starters *all = context;
    const lks_checker *checker = session->checker;
    lks_patch_cycle_write(&lks_xallocator, checker->target->patches->read(checker->editor)->cycle,
                          lks_buffer_write, &all->patches);
    if (checker->language != &lks_svg_language) {
        keep(all, checker->language->name, lks_buffer_scan(&checker->after.source));
    } else if (session->action_count == 0) {
        lks_scan source = lks_buffer_scan(&checker->after.source);
        keep(all, "tokenizer", source);
        keep_values(all, &checker->after.live);
        recipe_write_document(&all->recipe, source);
    } else {
        recipe_step step = step_of(checker);
        recipe_write_step(&all->recipe, &step);
    }
}

/* Whether the script passes is for other tests to say; the steps that it took serve either way. */
static void convert(starters *all, const char *path)
{
    lks_buffer text = LKS_BUFFER;
    lks_script script = lks_script_make();
    if (lks_read_file(path, &text, &all->problem) &&
        lks_script_parse(path, lks_buffer_scan(&text), &script, &all->problem)) {
        lks_session session = {
            .target = &lks_builtin_target, .script = &script, .observer = observe, .context = all};
        lks_buffer_truncate(&all->recipe, 0);
        lks_buffer_truncate(&all->patches, 0);
        lks_session_play(&session);
        lks_session_close(&session);
        keep(all, "patches", lks_buffer_scan(&all->patches));
        keep(all, "scripts", lks_buffer_scan(&text));
    }
    if (all->recipe.size > 0) {
        keep(all, "store", lks_buffer_scan(&all->recipe));
        keep(all, "reparse", lks_buffer_scan(&all->recipe));
        keep(all, "editing", lks_buffer_scan(&all->recipe));
    }
    lks_script_free(&script);
    lks_buffer_free(&text);
}

int main(int count, char **words)
{
    if (count < 3) {
        fprintf(stderr, "Usage: %s OUTPUT-FOLDER SCRIPT|FOLDER...\n", words[0]);
        return 2;
    }
    starters all = {words[1], LKS_BUFFER, LKS_BUFFER, LKS_BUFFER};
    lks_strings paths = {0};
    for (int i = 2; all.problem.size == 0 && i < count; i++)
        lks_find_files(words[i], ".jsonl", &paths, &all.problem);
    for (size_t i = 0; all.problem.size == 0 && i < paths.count; i++)
        convert(&all, paths.items[i]);
    bool is_ok = all.problem.size == 0;
    if (!is_ok)
        fprintf(stderr, "%s\n", all.problem.bytes);
    lks_strings_free(&paths);
    lks_buffer_free(&all.recipe);
    lks_buffer_free(&all.patches);
    lks_buffer_free(&all.problem);
    return is_ok ? 0 : 2;
}
