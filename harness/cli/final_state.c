#include "cli/script_play.h"
#include "report/bundle/pictures.h"

/* `corpus` plays scripts too, and has none of these options. */
static const char *path_for(const lks_arguments *arguments, const char *option)
{
    return lks_has_option(arguments->command, option) ? lks_option_text(arguments, option) : NULL;
}

bool lks_can_write_final_state(const lks_arguments *arguments, size_t script_count)
{
    static const char *const options[] = {"--save", "--tree", "--png", "--patches"};
    if (path_for(arguments, "--png") != NULL &&
        !lks_target_has(arguments->target, LKS_SHOWS_PIXELS))
        return !lks_report_error("--png needs a target that shows pixels");
    if (path_for(arguments, "--patches") != NULL && arguments->target->patches == NULL)
        return !lks_report_error("--patches is for the built-in editor alone");
    for (size_t i = 0; i < LKS_COUNT(options); i++) {
        if (path_for(arguments, options[i]) != NULL && script_count > 1)
            return !lks_report_error("%s takes one script, not %zu", options[i], script_count);
    }
    return true;
}

/* A script's document is an input too. Only --save writes a new version of it. */
static bool spares_document(const lks_arguments *arguments, const lks_script *script,
                            lks_buffer *problem)
{
    static const char *const options[] = {"--tree", "--png", "--patches"};
    for (size_t i = 0; i < LKS_COUNT(options) && script->document_path != NULL; i++) {
        const char *path = path_for(arguments, options[i]);
        if (path != NULL && lks_is_same_file(path, script->document_path)) {
            lks_buffer_printf(problem,
                              "%s: %s needs a file of its own, and would replace the "
                              "script's document",
                              path, options[i]);
            return false;
        }
    }
    return true;
}

static void record_patches(void *lines, const lks_session *session)
{
    lks_patch_cycle cycle = session->target->patches->read(session->checker->editor)->cycle;
    lks_patch_cycle_write(&lks_xallocator, cycle, lks_buffer_write, lines);
    lks_buffer_append_byte(lines, '\n');
}

lks_step_observer *lks_patch_recorder(const lks_arguments *arguments)
{
    return path_for(arguments, "--patches") != NULL ? record_patches : NULL;
}

int lks_write_final_state(const lks_arguments *arguments, const lks_checker *checker,
                          const lks_buffer *patches, lks_buffer *problem)
{
    const char *save_path = path_for(arguments, "--save");
    const char *tree_path = path_for(arguments, "--tree");
    const char *png_path = path_for(arguments, "--png");
    const char *patches_path = path_for(arguments, "--patches");
    if (!spares_document(arguments, checker->script, problem))
        return LKS_EXIT_USAGE;
    lks_buffer bytes = LKS_BUFFER;
    bool is_ok = true;
    if (save_path != NULL) {
        if (checker->target->files == NULL) {
            lks_buffer_add(&bytes, lks_buffer_scan(&checker->after.source));
        } else if (checker->target->files->encode(checker->editor, &bytes) != LKS_OK) {
            lks_buffer_printf(problem, "%s: the source has characters that %s cannot hold",
                              save_path, checker->encoding.name);
            lks_buffer_free(&bytes);
            return LKS_EXIT_FAILED;
        }
        is_ok = lks_write_file(save_path, lks_buffer_scan(&bytes), problem);
    }
    if (is_ok && tree_path != NULL) {
        lks_buffer_truncate(&bytes, 0);
        lks_snapshot_write_xml(&checker->after.live, &bytes);
        is_ok = lks_write_file(tree_path, lks_buffer_scan(&bytes), problem);
    }
    if (is_ok && png_path != NULL)
        is_ok = lks_write_png(png_path, checker->canvas,
                              checker->target->canvas->pixels(checker->editor), problem);
    if (is_ok && patches_path != NULL)
        is_ok = lks_write_file(patches_path, lks_buffer_scan(patches), problem);
    lks_buffer_free(&bytes);
    return is_ok ? LKS_EXIT_HELD : LKS_EXIT_USAGE;
}
