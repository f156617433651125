/* The baselines: what other libraries take to read, or to read and draw, the same document. */
#include <cairo.h>
#include <dlfcn.h>
#include <expat.h>

#include "bench.h"

bool lks_load_peer(const char *library, const char *const *names, size_t count, void *table)
{
    void *handle = dlopen(library, RTLD_NOW);
    for (size_t i = 0; handle != NULL && i < count; i++) {
        void *function = dlsym(handle, names[i]);
        if (function == NULL)
            return false;
        memcpy((char *)table + i * sizeof function, &function, sizeof function);
    }
    return handle != NULL;
}

/* With no handlers: the least that reading the document can cost. */
void lks_measure_expat(lks_timing *timing)
{
    const lks_buffer *source = &timing->specimen->source;
    while (lks_timing_wants_more(timing)) {
        lks_timing_start(timing);
        XML_Parser parser = lks_xnonnull(XML_ParserCreate("UTF-8"));
        bool has_parsed =
            XML_Parse(parser, source->bytes, (int)source->size, XML_TRUE) == XML_STATUS_OK;
        lks_timing_stop(timing);
        lks_timing_require(has_parsed, "Expat");
        XML_ParserFree(parser);
    }
}

void lks_measure_libxml2(lks_timing *timing)
{
    enum {
        QUIET_AND_OFFLINE = 32 | 64 | 2048 /* XML_PARSE_NOERROR, _NOWARNING and _NONET. */
    };
    static const char *const names[] = {"xmlReadMemory", "xmlFreeDoc"};
    struct {
        void *(*read)(const char *bytes, int size, const char *url, const char *encoding,
                      int options);
        void (*free)(void *document);
    } xml;
    if (!lks_load_peer("libxml2.so.2", names, LKS_COUNT(names), &xml)) {
        timing->missing = "libxml2";
        return;
    }
    const lks_buffer *source = &timing->specimen->source;
    while (lks_timing_wants_more(timing)) {
        lks_timing_start(timing);
        void *document = xml.read(source->bytes, (int)source->size, NULL, NULL, QUIET_AND_OFFLINE);
        lks_timing_stop(timing);
        lks_timing_require(document != NULL, "libxml2");
        xml.free(document);
    }
}

void lks_measure_librsvg(lks_timing *timing)
{
    static const char *const names[] = {"rsvg_handle_new_from_data", "rsvg_handle_render_document",
                                        "g_object_unref"};
    static const double viewport[] = {0, 0, 640, 480};
    struct {
        void *(*load)(const char *bytes, size_t size, void **error);
        int (*draw)(void *handle, cairo_t *cairo, const double *viewport, void **error);
        void (*release)(void *handle);
    } rsvg;
    if (!lks_load_peer("librsvg-2.so.2", names, LKS_COUNT(names), &rsvg)) {
        timing->missing = "librsvg";
        return;
    }
    const lks_buffer *source = &timing->specimen->source;
    while (lks_timing_wants_more(timing)) {
        cairo_surface_t *surface =
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)viewport[2], (int)viewport[3]);
        cairo_t *cairo = cairo_create(surface);
        lks_timing_start(timing);
        void *handle = rsvg.load(source->bytes, source->size, NULL);
        bool has_drawn = handle != NULL && rsvg.draw(handle, cairo, viewport, NULL) != 0;
        lks_timing_stop(timing);
        lks_timing_require(has_drawn, "librsvg");
        rsvg.release(handle);
        cairo_destroy(cairo);
        cairo_surface_destroy(surface);
    }
}
