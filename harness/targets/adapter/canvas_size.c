#include <expat.h>
#include <math.h>

#include "targets/adapter/editor.h"

enum {
    SMALLEST_SIDE = 16,
    WIDEST = 640,
    TALLEST = 480
};

typedef struct root_reader {
    XML_Parser parser;
    double size[2];
} root_reader;

static void read_side(const char *text, double *side)
{
    char *unit;
    double number = strtod(text, &unit);
    if (number > 0 && (unit[0] == '\0' || strcmp(unit, "px") == 0))
        *side = number;
}

static void read_view_box(const char *text, double size[2])
{
    for (size_t i = 0; i < 4; i++) {
        char *end;
        double number = strtod(text + strspn(text, ", \t\r\n"), &end);
        text = end;
        if (i >= 2 && number > 0 && size[i - 2] == 0)
            size[i - 2] = number;
    }
}

static void read_root(void *context, const char *name, const char **attributes)
{
    (void)name;
    root_reader *reader = context;
    for (; attributes[0] != NULL; attributes += 2) {
        if (strcmp(attributes[0], "width") == 0)
            read_side(attributes[1], &reader->size[0]);
        else if (strcmp(attributes[0], "height") == 0)
            read_side(attributes[1], &reader->size[1]);
        else if (strcmp(attributes[0], "viewBox") == 0)
            read_view_box(attributes[1], reader->size);
    }
    XML_StopParser(reader->parser, XML_FALSE);
}

static int fit_side(double side, int most)
{
    return side > 0 ? (int)fmax(SMALLEST_SIDE, fmin(ceil(side), most)) : most;
}

lks_pixel lks_adapted_canvas_for(lks_scan source)
{
    root_reader reader = {.parser = lks_xnonnull(XML_ParserCreate("UTF-8"))};
    XML_SetUserData(reader.parser, &reader);
    XML_SetStartElementHandler(reader.parser, read_root);
    XML_Parse(reader.parser, source.at, (int)lks_min(lks_scan_length(source), INT32_MAX), XML_TRUE);
    XML_ParserFree(reader.parser);
    return (lks_pixel){fit_side(reader.size[0], WIDEST), fit_side(reader.size[1], TALLEST)};
}
