#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "cli/cli.h"
#include "cli/files/file_arguments.h"

int lks_report_error(const char *format, ...)
{
    lks_buffer message = LKS_BUFFER;
    lks_buffer shown = LKS_BUFFER;
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    lks_buffer_append_visible(&shown, message.bytes, message.size, SIZE_MAX);
    fflush(stdout);
    fprintf(stderr, "lockstep: %s\n", lks_buffer_string(&shown));
    lks_buffer_free(&shown);
    lks_buffer_free(&message);
    return LKS_EXIT_USAGE;
}

static size_t count_options(const lks_command *command)
{
    size_t count = 0;
    while (count < LKS_MOST_OPTIONS && command->options[count].name != NULL)
        count++;
    return count;
}

static size_t find_option(const lks_command *command, lks_scan name)
{
    size_t index = 0;
    while (index < count_options(command) && !lks_scan_equals(name, command->options[index].name))
        index++;
    return index;
}

static void print_help(const lks_command *command)
{
    enum {
        NAME_WIDTH = 24
    };
    size_t count = count_options(command);
    printf("Usage: lockstep %s%s%s%s\n\n%s.\n%s\n", command->name, command->operands[0] ? " " : "",
           command->operands, count > 0 ? " [OPTION...]" : "", command->summary, command->details);
    for (size_t i = 0; i < count; i++) {
        const lks_option *option = &command->options[i];
        printf("%s  %s %-*s %s\n", i == 0 ? "\n" : "", option->name,
               NAME_WIDTH - (int)strlen(option->name), option->value ? option->value : "",
               option->help);
    }
}

/* `*index` moves past the option's value. */
static bool read_option(lks_arguments *arguments, char **words, size_t count, size_t *index)
{
    const lks_command *command = arguments->command;
    const char *word = words[*index];
    const char *equals = strchr(word, '=');
    size_t found = find_option(command, (lks_scan){word, equals ? equals : word + strlen(word)});
    if (found == count_options(command))
        return !lks_report_error("%s has no option %s; see `lockstep %s --help`", command->name,
                                 word, command->name);
    const lks_option *option = &command->options[found];
    if (option->value == NULL && equals != NULL)
        return !lks_report_error("%s takes no value", option->name);
    if (option->value != NULL && equals == NULL && *index + 1 == count)
        return !lks_report_error("%s needs a value: %s", option->name, option->value);
    if (option->value == NULL)
        arguments->values[found] = "";
    else
        arguments->values[found] = equals != NULL ? equals + 1 : words[++*index];
    LKS_ADD(&arguments->given, ((lks_given_option){option, arguments->values[found]}));
    return true;
}

bool lks_has_option(const lks_command *command, const char *name)
{
    return find_option(command, lks_scan_string(name)) < count_options(command);
}

static int parse_and_run(lks_arguments *arguments, char **words, size_t count)
{
    const lks_command *command = arguments->command;
    bool takes_options = true;
    for (size_t i = 0; i < count; i++) {
        const char *word = words[i];
        if (!takes_options || word[0] != '-' || word[1] == '\0') {
            words[arguments->operand_count++] = words[i];
        } else if (strcmp(word, "--") == 0) {
            takes_options = false;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(command);
            return LKS_EXIT_HELD;
        } else if (!read_option(arguments, words, count, &i)) {
            return LKS_EXIT_USAGE;
        }
    }
    if (arguments->operand_count < command->fewest_operands ||
        arguments->operand_count > command->most_operands)
        return lks_report_error("usage: lockstep %s %s; see `lockstep %s --help`", command->name,
                                command->operands, command->name);
    return lks_prepare_file_arguments(arguments) ? lks_run_with_target(arguments) : LKS_EXIT_USAGE;
}

int lks_command_run(const lks_command *command, const char *program, const lks_adapter *adapter,
                    char **words, size_t count)
{
    lks_arguments arguments = {
        .program = program, .command = command, .operands = words, .adapter = adapter};
    int status = parse_and_run(&arguments, words, count);
    free(arguments.given.items);
    return status;
}

const char *lks_option_text(const lks_arguments *arguments, const char *name)
{
    size_t index = find_option(arguments->command, lks_scan_string(name));
    assert(index < count_options(arguments->command));
    return arguments->values[index];
}

lks_strings lks_option_texts(const lks_arguments *arguments, const char *name)
{
    lks_strings texts = {0};
    for (size_t i = 0; i < arguments->given.count; i++) {
        if (strcmp(arguments->given.items[i].option->name, name) == 0)
            LKS_ADD(&texts, lks_xstrdup(arguments->given.items[i].value));
    }
    return texts;
}

bool lks_option_number(const lks_arguments *arguments, const char *name, uint64_t least,
                       uint64_t most, uint64_t *number)
{
    const char *text = lks_option_text(arguments, name);
    if (text == NULL)
        return true;
    char *end;
    errno = 0;
    bool is_hex = text[0] == '0' && lks_to_lower(text[1]) == 'x';
    uint64_t value = strtoull(text, &end, is_hex ? 16 : 10);
    if (!lks_is_digit(text[0]) || *end != '\0' || errno != 0 || value < least || value > most)
        return !lks_report_error("%s takes a whole number from %" PRIu64 " to %" PRIu64
                                 ", not \"%s\"",
                                 name, least, most, text);
    *number = value;
    return true;
}

bool lks_option_duration(const lks_arguments *arguments, const char *name, double *seconds)
{
    const char *text = lks_option_text(arguments, name);
    if (text == NULL)
        return true;
    char *unit;
    *seconds = strtod(text, &unit);
    if (strcmp(unit, "m") == 0)
        *seconds *= 60;
    else if (strcmp(unit, "h") == 0)
        *seconds *= 60 * 60;
    else if (strcmp(unit, "s") != 0 && unit[0] != '\0')
        *seconds = 0;
    return (*seconds > 0 && isfinite(*seconds)) ||
           !lks_report_error("%s takes a duration such as 90s, 10m or 8h, not \"%s\"", name, text);
}
