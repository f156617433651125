/* Which checks run: those of invariants.def and of the languages, where their needs are met. */
#include <assert.h>

#include "check/language_checks.h"

static const struct {
    const char *name;
    const lks_check *check;
} invariants[LKS_INVARIANT_COUNT] = {
#define LKS_INVARIANT(id, name, check) {name, &(check)},
#define LKS_LANGUAGE_INVARIANT(id, name) {name, NULL},
#include "check/invariants.def"
};

static const lks_check *const trackers[] = {&lks_pointer_tracker, &lks_fresh_load_tracker, NULL};

typedef LKS_VECTOR(const lks_check *) check_list;

const char *lks_invariant_name(lks_invariant invariant)
{
    return invariants[invariant].name;
}

static bool runs_before(const lks_check *a, const lks_check *b)
{
    return a->invariant != b->invariant ? a->invariant < b->invariant : a->stage < b->stage;
}

/* It goes after its equals, so that the order of listing settles ties. */
static void add_if_met(check_list *list, const lks_check *check, lks_capabilities given)
{
    if ((check->needs & ~given) != 0 || (check->unless & given) != 0 ||
        (check->needs_one_of != 0 && (check->needs_one_of & given) == 0))
        return;
    LKS_ADD(list, check);
    size_t place = list->count - 1;
    for (; place > 0 && runs_before(check, list->items[place - 1]); place--)
        list->items[place] = list->items[place - 1];
    list->items[place] = check;
}

static void add_all_met(check_list *list, const lks_check *const *checks, lks_capabilities given)
{
    for (; *checks != NULL; checks++)
        add_if_met(list, *checks, given);
}

static check_list list_checks(const lks_target *target, const lks_language *language)
{
    lks_capabilities given = lks_capabilities_in(target, language);
    check_list list = {0};
    add_all_met(&list, trackers, given);
    for (size_t i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (invariants[i].check != NULL)
            add_if_met(&list, invariants[i].check, given);
    }
    for (const lks_language *const *other = lks_languages; *other != NULL; other++) {
        if ((*other)->checks != NULL && (*other)->checks->are_shared)
            add_all_met(&list, (*other)->checks->list, given);
    }
    if (language->checks != NULL && !language->checks->are_shared)
        add_all_met(&list, language->checks->list, given);
    return list;
}

bool lks_invariant_applies(const lks_target *target, lks_invariant invariant)
{
    bool applies = false;
    for (const lks_language *const *language = lks_languages; *language != NULL; language++) {
        check_list list = list_checks(target, *language);
        for (size_t i = 0; i < list.count; i++) {
            const lks_check *check = list.items[i];
            if (check->invariant == invariant && check->stage != LKS_STAGE_TRACKER)
                applies = true;
        }
        free(list.items);
    }
    return applies;
}

void lks_choose_checks(lks_checker *checker)
{
    check_list list = list_checks(checker->target, checker->language);
    for (size_t i = 0; i < list.count; i++) {
        const lks_check *check = list.items[i];
        void *state = check->state_bytes > 0 ? lks_xcalloc(1, check->state_bytes) : NULL;
        LKS_ADD(&checker->checks, ((lks_active_check){check, state}));
    }
    free(list.items);
}

void *lks_state_of(const lks_checker *checker, const lks_check *check)
{
    size_t index = 0;
    while (index < checker->checks.count && checker->checks.items[index].check != check)
        index++;
    assert(index < checker->checks.count);
    return checker->checks.items[index].state;
}

void lks_open_buffer_state(lks_checker *checker, void *state)
{
    (void)checker;
    *(lks_buffer *)state = LKS_BUFFER;
}

void lks_close_buffer_state(lks_checker *checker, void *state)
{
    (void)checker;
    lks_buffer_free(state);
}
