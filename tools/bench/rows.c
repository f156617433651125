#include "rows.h"

#include <math.h>
#include <stdio.h>

#include "support/files.h"

static int compare_times(const void *a, const void *b)
{
    double left = *(const double *)a;
    double right = *(const double *)b;
    return (left > right) - (left < right);
}

static void add_time(cJSON *row, const char *name, double microseconds)
{
    cJSON_AddNumberToObject(row, name, round(microseconds * 1000) / 1000);
}

/* Only the grouped rectangles have the bare name, so that a name and a size say which row is meant.
 */
static const char *suffix_of(lks_layout layout)
{
    if (layout == LKS_LAYOUT_FLAT)
        return "-flat";
    return layout == LKS_LAYOUT_FILE ? "-file" : "";
}

cJSON *lks_row_make(const char *measure, lks_timing *timing)
{
    const lks_specimen *specimen = timing->specimen;
    double *times = timing->microseconds.items;
    size_t count = timing->microseconds.count;
    qsort(times, count, sizeof *times, compare_times);
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += times[i];

    cJSON *row = cJSON_CreateObject();
    char *name = lks_xformat("%s%s", measure, suffix_of(specimen->layout));
    cJSON_AddStringToObject(row, "name", name);
    free(name);
    lks_json_add_count(row, "elements", specimen->element_count);
    add_time(row, "p50_us", times[count / 2]);
    add_time(row, "p99_us", times[count * 99 / 100]);
    add_time(row, "mean_us", total / (double)count);
    lks_json_add_count(row, "operations", count);
    lks_json_add_count(row, "source_bytes", specimen->source.size);
    if (specimen->path != NULL)
        cJSON_AddStringToObject(row, "file", lks_path_name(specimen->path));
    if (timing->first_bytes > 0)
        lks_json_add_count(row, "first_bytes", timing->first_bytes);
    if (timing->bytes > 0)
        lks_json_add_count(row, "bytes", timing->bytes);
    return row;
}

static double number_in(const cJSON *row, const char *name)
{
    return cJSON_GetNumberValue(lks_json_member(row, name));
}

static const char *string_in(const cJSON *row, const char *name)
{
    const char *string = lks_json_string(row, name);
    return string != NULL ? string : "";
}

/* The row of that name for the same document as `like`, or for the grouped one of its size. */
static const cJSON *find_row(const cJSON *list, const char *name, const cJSON *like)
{
    for (const cJSON *row = list->child; row != NULL; row = row->next) {
        if (strcmp(string_in(row, "name"), name) == 0 &&
            number_in(row, "elements") == number_in(like, "elements") &&
            strcmp(string_in(row, "file"), string_in(like, "file")) == 0)
            return row;
    }
    return NULL;
}

/* NaN without a baseline. */
static double share_of_expat(const cJSON *rows, const cJSON *row)
{
    const char *baseline = string_in(row, "file")[0] != '\0' ? "expat-parse-file" : "expat-parse";
    return number_in(row, "p50_us") / number_in(find_row(rows, baseline, row), "p50_us");
}

void lks_print_heading(void)
{
    printf("%-26s %8s %6s %11s %11s %11s %10s\n", "Measure", "Elements", "Count", "p50 us",
           "p99 us", "Mean us", "Of Expat");
}

void lks_print_row(const cJSON *rows, const cJSON *row)
{
    printf("%-26s %8.0f %6.0f %11.2f %11.2f %11.2f", string_in(row, "name"),
           number_in(row, "elements"), number_in(row, "operations"), number_in(row, "p50_us"),
           number_in(row, "p99_us"), number_in(row, "mean_us"));
    double share = share_of_expat(rows, row);
    char text[32];
    snprintf(text, sizeof text, share < 0.1 ? "1/%.0f" : "%.2f", share < 0.1 ? 1 / share : share);
    printf(" %10s", text);
    if (number_in(row, "first_bytes") > 0)
        printf("  %.0f KB, then %.0f KB", number_in(row, "first_bytes") / 1024,
               number_in(row, "bytes") / 1024);
    else if (number_in(row, "bytes") > 0)
        printf("  %.1f times the source in memory",
               number_in(row, "bytes") / number_in(row, "source_bytes"));
    printf("%s%s\n", string_in(row, "file")[0] != '\0' ? "  " : "",
           lks_shown(string_in(row, "file")).text);
    fflush(stdout);
}

bool lks_read_rows(const char *path, cJSON **rows, lks_buffer *problem)
{
    lks_buffer text = LKS_BUFFER;
    bool is_read = lks_read_text_file(path, &text, problem);
    *rows = cJSON_Parse(lks_buffer_string(&text));
    lks_buffer_free(&text);
    if (is_read && !cJSON_IsArray(*rows))
        lks_buffer_printf(problem, "%s: expected the list that `lockstep bench --json` prints",
                          path);
    return is_read && cJSON_IsArray(*rows);
}

static bool is_peer(const char *name)
{
    static const char *const peers[] = {"expat", "libxml2", "librsvg", "tree-sitter"};
    for (size_t i = 0; i < LKS_COUNT(peers); i++) {
        if (strncmp(name, peers[i], strlen(peers[i])) == 0)
            return true;
    }
    return false;
}

int lks_compare_rows(const cJSON *saved, const cJSON *rows, double slack, lks_buffer *report)
{
    /* Below this, a difference is the clock's own. */
    const double least_microseconds = 0.1;
    int compared = 0;
    int regressions = 0;
    for (const cJSON *row = rows->child; row != NULL; row = row->next) {
        const char *name = string_in(row, "name");
        const cJSON *old = find_row(saved, name, row);
        double growth = share_of_expat(rows, row) / share_of_expat(saved, old);
        if (is_peer(name) || !isfinite(growth))
            continue;
        compared++;
        double memory_growth = number_in(row, "bytes") / number_in(old, "bytes");
        bool is_slower =
            growth > 1 + slack && number_in(row, "p50_us") * (1 - 1 / growth) > least_microseconds;
        if (!is_slower && !(memory_growth > 1 + slack))
            continue;
        regressions++;
        lks_buffer_printf(report, "REGRESSED %s at %.0f elements: %.2f times the saved %s\n", name,
                          number_in(row, "elements"), is_slower ? growth : memory_growth,
                          is_slower ? "time" : "memory");
    }
    lks_buffer_printf(report, "%d of %d measures regressed by more than %.0f%%.\n", regressions,
                      compared, slack * 100);
    return compared > 0 ? regressions : -1;
}
