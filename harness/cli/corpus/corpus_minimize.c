/* `corpus minimize`. Deleting a regression would lose it for good, so a script counts as one unless
 * it is plainly not: an exact copy, or a run that `stress --keep` wrote and nobody has renamed. */
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <unistd.h>

#include "campaign/cover.h"
#include "cli/corpus/corpus.h"
#include "cli/script_play.h"

typedef struct seed {
    const char *path;
    char *document_path; /* NULL if the document is inline. */
    uint64_t fingerprint;
    lks_marks marks; /* None if it fails. */
    bool is_regression;
    const struct seed *original; /* That it is a copy of. */
    bool stays;
} seed;

typedef struct survey {
    const lks_target *target;
    LKS_VECTOR(seed) seeds;
    int status;
} survey;

/* As in "reparse.entity-expanded-seed1-run7.jsonl". */
static bool is_named_for_a_mark(const lks_target *target, const char *path)
{
    for (size_t i = 0; i < target->marks.count; i++) {
        lks_scan name = lks_scan_string(lks_path_name(path));
        if (lks_scan_literal(&name, target->marks.names[i]) &&
            fnmatch("-seed[0-9]*-run[0-9]*.jsonl", name.at, 0) == 0)
            return true;
    }
    return false;
}

static void note_seed(void *context, const char *path, const lks_script_result *result)
{
    survey *all = context;
    lks_script script = lks_script_make();
    lks_buffer ignored = LKS_BUFFER; /* The result has the same problem. */
    if (result->verdict == LKS_SCRIPT_FAILED)
        fputs(result->description, stdout);
    if (result->problem[0] != '\0')
        lks_report_error("%s", result->problem);
    if (result->verdict == LKS_SCRIPT_NOT_RUN || !lks_script_read(path, &script, &ignored))
        all->status = LKS_EXIT_USAGE;
    else if (result->verdict == LKS_SCRIPT_FAILED && all->status == LKS_EXIT_HELD)
        all->status = LKS_EXIT_FAILED;

    seed found = {.path = path,
                  .document_path = lks_xstrdup(script.document_path),
                  .fingerprint = lks_seed_fingerprint(&script),
                  .is_regression = result->verdict != LKS_SCRIPT_HELD ||
                                   !is_named_for_a_mark(all->target, path)};
    if (result->verdict != LKS_SCRIPT_KNOWN)
        found.marks = result->marks;
    LKS_ADD(&all->seeds, found);
    lks_buffer_free(&ignored);
    lks_script_free(&script);
}

/* Copies tend to get longer names. */
static bool outranks(const seed *a, const seed *b)
{
    if (a->is_regression != b->is_regression)
        return a->is_regression;
    return strlen(a->path) != strlen(b->path) ? strlen(a->path) < strlen(b->path) : a < b;
}

static void find_copies(seed *seeds, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const seed *best = &seeds[i];
        for (size_t j = 0; j < count; j++) {
            if (seeds[j].fingerprint == best->fingerprint && outranks(&seeds[j], best))
                best = &seeds[j];
        }
        seeds[i].original = best != &seeds[i] ? best : NULL;
    }
}

/* A link that stays would be left pointing at nothing. */
static void keep_what_is_linked_to(seed *seeds, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count && !seeds[i].stays; j++)
            seeds[i].stays = seeds[j].stays && seeds[j].fingerprint == seeds[i].fingerprint &&
                             lks_is_same_file(seeds[i].path, seeds[j].path);
    }
}

/* False if there may be a smaller choice. */
static bool choose_who_stays(seed *seeds, size_t count)
{
    lks_marks given = {{0}};
    lks_marks *sets = lks_xcalloc(count, sizeof *sets);
    bool *is_chosen = lks_xcalloc(count, sizeof *is_chosen);
    find_copies(seeds, count);
    for (size_t i = 0; i < count; i++) {
        if (seeds[i].original == NULL)
            lks_marks_join(seeds[i].is_regression ? &given : &sets[i], &seeds[i].marks);
    }
    bool is_fewest = lks_choose_cover(sets, count, &given, is_chosen);
    for (size_t i = 0; i < count; i++)
        seeds[i].stays = is_chosen[i] || (seeds[i].is_regression && seeds[i].original == NULL);
    keep_what_is_linked_to(seeds, count);
    free(is_chosen);
    free(sets);
    return is_fewest;
}

/* A document that `stress --keep` wrote has the name of its script, and goes too unless it is
 * shared. */
static bool takes_document_along(const survey *all, const seed *dropped)
{
    const char *document = dropped->document_path;
    size_t stem_size = strlen(dropped->path) - strlen("jsonl");
    if (dropped->is_regression || document == NULL ||
        strncmp(document, dropped->path, stem_size) != 0)
        return false;
    for (size_t i = 0; i < all->seeds.count; i++) {
        const seed *other = &all->seeds.items[i];
        if (other->stays && other->document_path != NULL &&
            strcmp(lks_path_name(other->document_path), lks_path_name(document)) == 0)
            return false;
    }
    return true;
}

static bool delete_file(const char *path)
{
    return unlink(path) == 0 || !lks_report_error("%s: cannot delete: %s", path, strerror(errno));
}

static bool drop_seed(const survey *all, const seed *dropped, bool is_dry_run)
{
    if (!is_dry_run && (!delete_file(dropped->path) || (takes_document_along(all, dropped) &&
                                                        !delete_file(dropped->document_path))))
        return false;
    printf("%s %s (%s%s)\n", is_dry_run ? "would delete" : "deleted", lks_shown(dropped->path).text,
           dropped->original != NULL ? "a copy of " : "others reach its marks",
           dropped->original != NULL ? lks_shown(dropped->original->path).text : "");
    return true;
}

static int minimize(const survey *all, bool is_dry_run)
{
    bool is_fewest = choose_who_stays(all->seeds.items, all->seeds.count);
    lks_marks reached = {{0}};
    size_t regressions = 0;
    size_t others = 0;
    for (size_t i = 0; i < all->seeds.count; i++) {
        const seed *each = &all->seeds.items[i];
        if (each->stays) {
            lks_marks_join(&reached, &each->marks);
            ++*(each->is_regression ? &regressions : &others);
        } else if (!drop_seed(all, each, is_dry_run)) {
            return LKS_EXIT_USAGE;
        }
    }
    size_t mark_count = 0;
    for (size_t mark = 0; mark < all->target->marks.count; mark++)
        mark_count += lks_marks_have(&reached, mark) ? 1 : 0;
    printf("%zu of %zu seeds stay, %zu as regressions and %zu for their marks; %zu of %zu marks "
           "reached\n",
           regressions + others, all->seeds.count, regressions, others, mark_count,
           all->target->marks.count);
    if (!is_fewest)
        puts("The search was cut short, so fewer might do.");
    return LKS_EXIT_HELD;
}

int lks_corpus_minimize(const lks_arguments *arguments, const char *folder)
{
    survey all = {.target = arguments->target};
    lks_strings paths = {0};
    lks_buffer problem = LKS_BUFFER;
    if (!lks_is_folder(folder))
        all.status = lks_report_error("%s: not a folder", folder);
    else if (!lks_find_files(folder, ".jsonl", &paths, &problem))
        all.status = lks_report_error("%s", problem.bytes);
    else if (!lks_play_scripts(arguments, &paths, note_seed, &all))
        all.status = LKS_EXIT_USAGE;
    else if (all.status != LKS_EXIT_HELD)
        lks_report_error("nothing was deleted: every seed must hold, or be a known failure");
    else
        all.status = minimize(&all, lks_option_text(arguments, "--dry-run") != NULL);
    for (size_t i = 0; i < all.seeds.count; i++)
        free(all.seeds.items[i].document_path);
    free(all.seeds.items);
    lks_buffer_free(&problem);
    lks_strings_free(&paths);
    return all.status;
}
