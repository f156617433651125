/* What the commands share: options, exit statuses and output. */
#ifndef LKS_CLI_CLI_H
#define LKS_CLI_CLI_H

#include <lockstep/harness.h>

#include "campaign/campaign.h"
#include "report/bundle/bundle.h"
#include "targets/adapter/bridge.h"
#include "targets/builtin/builtin.h"

enum {
    LKS_EXIT_HELD = 0,
    LKS_EXIT_FAILED = 1,
    LKS_EXIT_USAGE = 2,
    LKS_EXIT_SIGNAL = 128, /* Plus its number. */
    LKS_MOST_OPTIONS = 32
};

typedef struct lks_option {
    const char *name;  /* With its dashes. */
    const char *value; /* What to call its value in the help; NULL for a flag. */
    const char *help;
} lks_option;

typedef struct lks_arguments lks_arguments;

typedef struct lks_command {
    const char *name;
    const char *operands;
    size_t fewest_operands;
    size_t most_operands;
    const char *summary;
    const char *details;
    lks_option options[LKS_MOST_OPTIONS];
    lks_message_tap *tap; /* May be NULL. */
    int (*run)(const lks_arguments *arguments);
} lks_command;

typedef struct lks_given_option {
    const lks_option *option;
    const char *value;
} lks_given_option;

struct lks_arguments {
    const char *program; /* As it was called, for commands that the user can paste. */
    const lks_command *command;
    const char *values[LKS_MOST_OPTIONS]; /* NULL if not given; the last one if repeated. */
    LKS_VECTOR(lks_given_option) given;
    char **operands;
    size_t operand_count;
    const lks_adapter *adapter; /* That the program was linked with, or NULL. */
    const lks_target *target;
    const char *target_option;  /* The one that chose it, such as "--target"; or NULL. */
    const lks_target *baseline; /* From --baseline, or NULL. */
    lks_strings known;          /* The patterns from --known. */
};

extern const lks_command lks_stress_command, lks_run_command, lks_replay_command,
    lks_shrink_command, lks_export_command, lks_faults_command, lks_check_command,
    lks_render_command, lks_doctor_command, lks_bench_command, lks_describe_command,
    lks_apply_command, lks_merge_command, lks_corpus_command, lks_record_command,
    lks_complete_command, lks_accept_command;

/* commands.c */

extern const lks_command *const lks_commands[];
extern const size_t lks_command_count;

/* options.c */

/* Print "lockstep: message" on standard error, as one line with its control characters spelled out.
 * Returns LKS_EXIT_USAGE. */
int lks_report_error(const char *format, ...) LKS_PRINTF(1);

/* Parse the words after the command's name, which it reorders, and run the command. */
int lks_command_run(const lks_command *command, const char *program, const lks_adapter *adapter,
                    char **words, size_t count);

bool lks_has_option(const lks_command *command, const char *name);

/* NULL if the option was not given; "" for a flag that was. */
const char *lks_option_text(const lks_arguments *arguments, const char *name);

/* Each value of an option that may be repeated. The caller frees them. */
lks_strings lks_option_texts(const lks_arguments *arguments, const char *name);

/* These leave the result alone if the option was not given, and return false after reporting an
 * error. */
bool lks_option_number(const lks_arguments *arguments, const char *name, uint64_t least,
                       uint64_t most, uint64_t *number);
bool lks_option_duration(const lks_arguments *arguments, const char *name, double *seconds);

/* settings.c: these behave likewise. */

bool lks_option_fault(const lks_arguments *arguments, lks_script_settings *settings);
bool lks_option_limits(const lks_arguments *arguments, lks_limits *limits);

/* --step-time, --memory and --tolerance. */
bool lks_option_guards(const lks_arguments *arguments, lks_script_settings *settings);

/* Those of LKS_SETTING_OPTIONS. */
bool lks_option_settings(const lks_arguments *arguments, lks_script_settings *settings);

/* A fault that only an optional check can see turns that check on. */
void lks_plant_fault(const lks_fault *fault, lks_script_settings *settings);

// clang-format off
#define LKS_LIMIT_OPTION {"--limit", "NAME=N,...", "change limits on input, such as depth=1000"}
#define LKS_FAULT_OPTION {"--fault", "NAME", "plant faults from `lockstep faults`, as a,b; \"none\" removes them"}
#define LKS_OUT_OPTION {"--out", "DIR", "where bundles and reports go (default: artifacts)"}

#define LKS_GUARD_OPTIONS \
    {"--step-time", "DURATION", "after which a step has hung (default: 30s)"}, \
    {"--memory", "MB", "that a run may take (default: 4096)"}

#define LKS_OPTION_OF_KIND(option, value, help, open) {option, value, help},
#define LKS_TARGET_OPTIONS \
    LKS_TARGET_KINDS(LKS_OPTION_OF_KIND) \
    {"--tolerance", "LEVELS,PIXELS", "how far its picture may be from a fresh load's"}, \
    LKS_GUARD_OPTIONS

#define LKS_SETTING_OPTIONS \
    LKS_TARGET_OPTIONS, LKS_FAULT_OPTION, LKS_LIMIT_OPTION, \
    {"--twice", NULL, "play everything twice, and fail at the first state that differs"}, \
    {"--full-reparse", NULL, "send every text edit through a reparse of the whole document"}, \
    {"--free-render", NULL, "let the render thread paint while edits go on"}

#define LKS_TRIAGE_OPTIONS \
    {"--known", "FILE|DIR", "failures that are only counted: their keys or signatures, or seeds"}, \
    {"--baseline", "COMMAND", "an adapter for an earlier build; failures that it shares are old"}
// clang-format on

/* target.c: choose the editor, run the command, and stop the editor. */
int lks_run_with_target(lks_arguments *arguments);

/* failures.c */

/* NULL if neither --out nor the environment names one. */
const char *lks_given_output_folder(const lks_arguments *arguments);
const char *lks_output_folder(const lks_arguments *arguments);

void lks_print_replay_command(const lks_arguments *arguments, const char *folder, lks_buffer *text);

/* stress_command.c */

/* What `stress` does without options. */
lks_campaign lks_default_campaign(const lks_arguments *arguments);

/* stress_documents.c */

typedef LKS_VECTOR(lks_campaign_document) lks_campaign_documents;

void lks_add_default_documents(lks_campaign_documents *documents);

/* The operands' or else the default ones, and then those of --extend. They borrow from `paths`. */
bool lks_list_documents(const lks_arguments *arguments, lks_strings *paths,
                        lks_campaign_documents *documents, lks_buffer *problem);

/* Made at build time from the documents in scenarios/. */
typedef struct lks_bundled_document {
    const char *name;
    const char *file_name;
    const char *text;
} lks_bundled_document;

extern const lks_bundled_document lks_bundled_documents[];
extern const size_t lks_bundled_document_count;

#endif
