/* What the scripts in tools/completion ask at each Tab. The answers come from the tables that parse
 * the command line, so the scripts know no command or option and cannot go out of date. */
#include <stdio.h>

#include "cli/cli.h"
#include "script/limits.h"

static void offer(const char *typed, const char *word, const char *meaning)
{
    if (strncmp(word, typed, strlen(typed)) == 0)
        printf("%s\t%s\n", word, meaning);
}

/* The shell lists them, since it knows how to quote them. `placeholder` is as in the help. */
static void offer_paths(const char *placeholder)
{
    lks_scan name = lks_scan_string(placeholder);
    bool are_folders = lks_scan_equals(name, "DIR") || lks_scan_equals(name, "DIR...") ||
                       lks_scan_equals(name, "BUNDLE");
    puts(are_folders ? ":folders" : ":files");
}

static bool is_path_placeholder(const char *placeholder)
{
    static const char *const others[] = {"N", "MB", "DURATION", "PERCENT", "STEP", "NAME", "TEXT"};
    for (size_t i = 0; i < LKS_COUNT(others); i++) {
        if (strcmp(placeholder, others[i]) == 0)
            return false;
    }
    return strpbrk(placeholder, ",/") == NULL;
}

static void offer_limits(const char *typed)
{
    const char *comma = strrchr(typed, ',');
    int earlier_length = comma != NULL ? (int)(comma + 1 - typed) : 0;
    for (size_t i = 0; lks_limit_name(i) != NULL; i++) {
        char *word = lks_xformat("%.*s%s=", earlier_length, typed, lks_limit_name(i));
        offer(typed, word, "limit");
        free(word);
    }
}

static void offer_values(const lks_option *option, const char *typed)
{
    if (strcmp(option->name, "--fault") == 0) {
        const lks_fault *fault;
        for (size_t i = 0; (fault = lks_fault_at(i, NULL)) != NULL; i++)
            offer(typed, fault->name, fault->description);
        offer(typed, "none", "no planted fault");
    } else if (strcmp(option->name, "--format") == 0) {
        for (const lks_language *const *language = lks_languages; *language != NULL; language++)
            offer(typed, (*language)->name, "format");
    } else if (strcmp(option->name, "--limit") == 0) {
        offer_limits(typed);
    } else if (is_path_placeholder(option->value)) {
        offer_paths(option->value);
    }
}

/* NULL unless `word`, up to any "=", is an option that takes a value. */
static const lks_option *option_with_value(const lks_command *command, const char *word)
{
    lks_scan name = {word, word + strcspn(word, "=")};
    for (size_t i = 0; i < LKS_MOST_OPTIONS && command->options[i].name != NULL; i++) {
        if (lks_scan_equals(name, command->options[i].name) && command->options[i].value != NULL)
            return &command->options[i];
    }
    return NULL;
}

static void offer_options(const lks_command *command, const char *typed)
{
    for (size_t i = 0; i < LKS_MOST_OPTIONS && command->options[i].name != NULL; i++)
        offer(typed, command->options[i].name, command->options[i].help);
    offer(typed, "--help", "describe this command");
}

/* In a usage line, a word in small letters stands for itself. False if there is none. */
static bool offer_verbs(const lks_command *command, const char *typed)
{
    bool has_verb = false;
    char *usage = lks_xstrdup(command->operands);
    for (char *rest = usage, *word; (word = strsep(&rest, " |[]()")) != NULL;) {
        if (word[0] < 'a' || word[0] > 'z')
            continue;
        offer(typed, word, command->name);
        has_verb = true;
    }
    free(usage);
    return has_verb;
}

static void complete_argument(const lks_command *command, char *const *earlier, size_t count,
                              const char *typed)
{
    const lks_option *awaited = NULL;
    bool takes_options = true;
    size_t operand_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (awaited != NULL)
            awaited = NULL;
        else if (!takes_options || earlier[i][0] != '-')
            operand_count++;
        else if (strcmp(earlier[i], "--") == 0)
            takes_options = false;
        else if (strchr(earlier[i], '=') == NULL)
            awaited = option_with_value(command, earlier[i]);
    }
    const char *equals = strchr(typed, '=');
    if (awaited != NULL)
        offer_values(awaited, typed);
    else if (takes_options && equals != NULL && option_with_value(command, typed) != NULL)
        offer_values(option_with_value(command, typed), equals + 1);
    else if (takes_options && (typed[0] == '-' || operand_count >= command->most_operands))
        offer_options(command, typed);
    else if (operand_count > 0 || !offer_verbs(command, typed))
        offer_paths(command->operands);
}

static int complete(const lks_arguments *arguments)
{
    char *const *words = arguments->operands;
    size_t count = arguments->operand_count;
    const char *typed = words[count - 1];
    for (size_t i = 0; i < lks_command_count; i++) {
        if (count == 1)
            offer(typed, lks_commands[i]->name, lks_commands[i]->summary);
        else if (strcmp(words[0], lks_commands[i]->name) == 0)
            complete_argument(lks_commands[i], words + 1, count - 2, typed);
    }
    if (count == 1 && typed[0] == '-') {
        offer(typed, "--help", "list the commands");
        offer(typed, "--version", "print the release");
    }
    return LKS_EXIT_HELD;
}

const lks_command lks_complete_command = {
    .name = "complete",
    .operands = "-- WORD...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "List the ways to finish a command line, for a shell's Tab key",
    .details =
        "The words are those after the program's name, and the last is being typed. It prints\n"
        "a candidate, a tab and its meaning on each line; or \":files\" or \":folders\".",
    .run = complete,
};
