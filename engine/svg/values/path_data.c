/* The text forms of a path: the `d` and `points` attributes. */
#include "svg/values/path.h"

enum {
    MOST_ARGUMENTS = 7
};

typedef struct path_parser {
    lks_scan text;
    lks_path_builder *builder;
    char previous_command; /* In lower case. */
    lks_point control;     /* The last one of the previous curve. */
} path_parser;

/* -1 for a letter that is no command. */
static int argument_count(char command)
{
    switch (command) {
    case 'z':
        return 0;
    case 'h':
    case 'v':
        return 1;
    case 'm':
    case 'l':
    case 't':
        return 2;
    case 's':
    case 'q':
        return 4;
    case 'c':
        return 6;
    case 'a':
        return MOST_ARGUMENTS;
    default:
        return -1;
    }
}

static bool scan_arguments(lks_scan *text, char command, double arguments[MOST_ARGUMENTS])
{
    for (int i = 0; i < argument_count(command); i++) {
        if (i > 0)
            lks_scan_separator(text);
        /* An arc's flags are single digits, and need nothing between them. */
        bool is_flag = command == 'a' && (i == 3 || i == 4);
        if (is_flag)
            arguments[i] = lks_scan_peek(text) == '1';
        bool was_found = is_flag ? lks_scan_byte(text, '0') || lks_scan_byte(text, '1')
                                 : lks_scan_number(text, &arguments[i]);
        if (!was_found)
            return false;
    }
    return true;
}

/* The first control point of a smooth curve mirrors the previous curve's, if that was its kind. */
static lks_point mirrored_control(const path_parser *parser, char full, char smooth)
{
    lks_point current = parser->builder->current;
    if (parser->previous_command != full && parser->previous_command != smooth)
        return current;
    return (lks_point){2 * current.x - parser->control.x, 2 * current.y - parser->control.y};
}

static void run_command(path_parser *parser, char command, bool is_relative, const double *v)
{
    lks_path_builder *builder = parser->builder;
    lks_point current = builder->current;
    lks_point origin = is_relative ? current : (lks_point){0, 0};
    lks_point p[3];
    for (size_t i = 0; i < 3; i++)
        p[i] = (lks_point){origin.x + v[2 * i], origin.y + v[2 * i + 1]};

    if (command == 'm') {
        lks_path_move(builder, p[0]);
    } else if (command == 'l') {
        lks_path_line(builder, p[0]);
    } else if (command == 'h') {
        lks_path_line(builder, (lks_point){origin.x + v[0], current.y});
    } else if (command == 'v') {
        lks_path_line(builder, (lks_point){current.x, origin.y + v[0]});
    } else if (command == 'c') {
        lks_path_curve(builder, p[0], p[1], p[2]);
        parser->control = p[1];
    } else if (command == 's') {
        lks_path_curve(builder, mirrored_control(parser, 'c', 's'), p[0], p[1]);
        parser->control = p[0];
    } else if (command == 'q' || command == 't') {
        parser->control = command == 'q' ? p[0] : mirrored_control(parser, 'q', 't');
        lks_path_quadratic(builder, parser->control, command == 'q' ? p[1] : p[0]);
    } else if (command == 'a') {
        lks_path_arc(builder, (lks_arc){{v[0], v[1]}, v[2], v[3] != 0, v[4] != 0},
                     (lks_point){origin.x + v[5], origin.y + v[6]});
    } else if (parser->previous_command != 'z') {
        lks_path_close(builder);
    }
    parser->previous_command = command;
}

bool lks_parse_path_data(lks_scan text, lks_path_builder *builder)
{
    path_parser parser = {.text = text, .builder = builder};
    lks_scan *scan = &parser.text;
    char letter = '\0';
    lks_scan_spaces(scan);
    for (bool after_comma = false; after_comma || !lks_scan_done(scan);) {
        if (!after_comma && lks_is_letter(*scan->at)) {
            letter = *scan->at++;
            lks_scan_spaces(scan);
        } else if (lks_to_lower(letter) == 'm') {
            letter = letter == 'm' ? 'l' : 'L';
        } else if (lks_to_lower(letter) == 'z') {
            return false;
        }
        char command = lks_to_lower(letter);
        double arguments[MOST_ARGUMENTS] = {0};
        if (argument_count(command) < 0 || (parser.previous_command == '\0' && command != 'm') ||
            !scan_arguments(scan, command, arguments))
            return false;
        run_command(&parser, command, letter == command, arguments);
        /* Real files put commas before commands, and every renderer lets them. */
        after_comma = lks_scan_separator(scan) && !lks_is_letter(lks_scan_peek(scan));
    }
    return true;
}

bool lks_parse_points(lks_scan text, lks_path_builder *builder)
{
    lks_scan_spaces(&text);
    for (bool is_first = true; !lks_scan_done(&text); is_first = false) {
        double xy[MOST_ARGUMENTS] = {0};
        if (!scan_arguments(&text, 'l', xy))
            return false;
        if (is_first)
            lks_path_move(builder, (lks_point){xy[0], xy[1]});
        else
            lks_path_line(builder, (lks_point){xy[0], xy[1]});
        lks_scan_separator(&text);
    }
    return true;
}

void lks_write_path_data(lks_buffer *text, const lks_path *path)
{
    static const char *const commands[] = {[LKS_VERB_MOVE] = "M ",
                                           [LKS_VERB_LINE] = "L ",
                                           [LKS_VERB_CONTROL] = "C ",
                                           [LKS_VERB_CLOSE] = "Z"};
    for (size_t i = 0; i < path->step_count; i++) {
        const lks_path_step *step = &path->steps[i];
        if (i > 0)
            lks_buffer_append_byte(text, ' ');
        if (i == 0 || step[-1].verb != LKS_VERB_CONTROL)
            lks_buffer_append_string(text, commands[step->verb]);
        if (step->verb != LKS_VERB_CLOSE) {
            lks_write_number(text, step->point.x, 0);
            lks_buffer_append_byte(text, ' ');
            lks_write_number(text, step->point.y, 0);
        }
    }
}
