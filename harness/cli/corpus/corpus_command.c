#include "cli/corpus/corpus.h"

#include "base/hash.h"
#include "cli/script_play.h"

uint64_t lks_seed_fingerprint(const lks_script *script)
{
    /* A document in a file counts as the same bytes inline do. */
    lks_script bare = *script;
    bare.document = LKS_BUFFER;
    bare.is_text = true;
    lks_buffer text = LKS_BUFFER;
    lks_script_print(&bare, "", &text);
    lks_buffer_add(&text, lks_buffer_scan(&script->document));
    uint64_t fingerprint = lks_hash_bytes(0, text.bytes, text.size);
    lks_buffer_free(&text);
    return fingerprint;
}

static bool refuse_options(const lks_arguments *arguments, const char *options)
{
    lks_scan list = lks_scan_string(options);
    bool is_ok = true;
    for (lks_scan word; is_ok && lks_scan_list_word(&list, &word);) {
        char *name = lks_xstrdup_scan(word);
        is_ok = lks_option_text(arguments, name) == NULL ||
                !lks_report_error("corpus %s has no option %s", arguments->operands[0], name);
        free(name);
    }
    return is_ok;
}

static int add_all(const lks_arguments *arguments, const char *folder)
{
    if (!refuse_options(arguments, "--dry-run --jobs --known --out"))
        return LKS_EXIT_USAGE;
    if (arguments->operand_count > 2 && lks_option_text(arguments, "--name") != NULL)
        return lks_report_error("--name takes one bundle, not %zu", arguments->operand_count - 1);
    int worst = LKS_EXIT_HELD;
    for (size_t i = 1; i < arguments->operand_count; i++) {
        int status = lks_corpus_add(arguments, arguments->operands[i], folder);
        worst = status > worst ? status : worst;
    }
    return worst;
}

static int corpus(const lks_arguments *arguments)
{
    const char *verb = arguments->operands[0];
    const char *folder = lks_option_text(arguments, "--seeds");
    size_t count = arguments->operand_count - 1;
    if (strcmp(verb, "add") == 0 && count > 0)
        return add_all(arguments, folder != NULL ? folder : "seeds");
    if (strcmp(verb, "minimize") != 0 || count > (folder != NULL ? 0U : 1U))
        return lks_report_error("usage: lockstep corpus %s; see `lockstep corpus --help`",
                                arguments->command->operands);
    if (!refuse_options(arguments, "--name"))
        return LKS_EXIT_USAGE;
    if (folder == NULL)
        folder = count > 0 ? arguments->operands[1] : "seeds";
    return lks_corpus_minimize(arguments, folder);
}

const lks_command lks_corpus_command = {
    .name = "corpus",
    .operands = "add BUNDLE... | minimize [DIR]",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "File a failure among the seeds, or drop the seeds that add nothing",
    .details =
        "`add` files a bundle's shrunk script, without its planted fault; one that still fails is\n"
        "marked as known. `minimize` deletes exact copies, and all but the fewest scripts from\n"
        "`stress --keep` that reach the same marks. Every other script is a regression, and stays.",
    .options = {{"--seeds", "DIR", "the corpus (default: seeds)"},
                {"--name", "NAME", "for `add`: what to call the seed"},
                {"--dry-run", NULL, "for `minimize`: only say what would be deleted"},
                LKS_JOBS_OPTION,
                LKS_SETTING_OPTIONS,
                LKS_TRIAGE_OPTIONS,
                LKS_OUT_OPTION},
    .run = corpus,
};
