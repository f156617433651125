#include <assert.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/editor/test_editor.h"

/* Volatile, so that the compiler leaves each mistake in. */
static char *volatile block;
static volatile int number = INT_MAX;

static void exhaust_memory(void)
{
    enum {
        BLOCK_BYTES = 1 << 20
    };
    while (number != 0) {
        block = lks_xnonnull(malloc(BLOCK_BYTES));
        memset(block, 1, BLOCK_BYTES);
    }
}

static void trigger_sanitizers(size_t length)
{
    if (has_bug("overflow")) {
        block = lks_xnonnull(malloc(length));
        block[length] = '\0';
    }
    /* Many, since a stale pointer on the stack may hide one. */
    for (int i = 0; has_bug("leak") && i < 100; i++)
        block = lks_xnonnull(malloc(length));
    if (has_bug("undefined"))
        number = number + (int)length;
}

void trigger_fatal_bug(const lks_edit *edit)
{
    if (edit->byte_count < 2 || edit->bytes[0] != '<')
        return;
    if (has_bug("segfault")) {
        fputs("last words\n", stderr);
        raise(SIGSEGV);
    }
    assert(!has_bug("assertion"));
    if (has_bug("exit"))
        exit(EXIT_SUCCESS);
    if (has_bug("worker")) {
        /* As an out-of-memory killer might. */
        kill(getppid(), SIGKILL);
        pause();
    }
    while (has_bug("spin") && number != 0)
        continue;
    while (has_bug("wait"))
        pause();
    if (has_bug("memory"))
        exhaust_memory();
    trigger_sanitizers(edit->byte_count);
}
