#include "envelope_fixtures.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_BYTES = 8192
};

const char *requoted(const char *text)
{
    static char json[MOST_BYTES];
    snprintf(json, sizeof json, "%s", text);
    for (char *tick = json; (tick = strchr(tick, '`')) != NULL;)
        *tick = '"';
    return json;
}

const char *envelope_of(const char *head, const char *changes)
{
    char text[MOST_BYTES];
    snprintf(text, sizeof text, "{%s`changes`:[%s]}", head, changes);
    return requoted(text);
}

lks_status send_envelope(lks_mutator *mutator, const char *json, lks_receipt *receipt)
{
    return lks_mutator_apply(mutator, json, strlen(json), receipt, &(lks_change){0});
}
