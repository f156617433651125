/* A run has a budget of invalid steps, which grows by a share of each edit step. While it has some
 * left, it breaks the source on purpose, types markup key by key, and edits on while the source is
 * broken. Once it is in debt, rough edits become rare and a break is repaired at once. Far in debt,
 * it sets its mix aside, since that may hold no move that keeps this document valid.
 *
 * The only signal is whether the source is valid. From it the run also learns which moves
 * tend to keep this document valid, and weighs each by its rate of success so far. The last repair
 * is always at hand: one edit back to the last valid source. Until there has been one, nothing can
 * be learned or repaired, and the run edits freely. */
#include "generate/language_moves.h"

enum {
    STARTING_CREDIT = 2,
    GROWING_PERCENT = 22,
    MOST_GROWTH_ATTEMPTS = 10
};

lks_pace lks_pace_make(lks_random *random, bool is_on)
{
    static const unsigned invalid_percents[] = {12, 16, 20};
    static const unsigned deepening_percents[] = {15, 35, 65};
    lks_pace pace = {.is_on = is_on, .last_valid = LKS_BUFFER, .judged_move = SIZE_MAX};
    if (!is_on)
        return pace;
    pace.invalid_percent = LKS_PICK(random, invalid_percents);
    pace.deepening_percent = LKS_PICK(random, deepening_percents);
    if (lks_random_percent(random, GROWING_PERCENT)) {
        pace.grown_bytes = (size_t)lks_random_between(random, 20000, 50000);
        pace.growth_step = lks_random_below(random, 20);
    }
    return pace;
}

void lks_pace_free(lks_pace *pace)
{
    lks_buffer_free(&pace->last_valid);
}

void lks_pace_count_edit(lks_pace *pace, bool is_valid)
{
    if (!pace->has_last_valid)
        return;
    pace->edit_count++;
    pace->invalid_count += is_valid ? 0 : 1;
}

static size_t budget_of(const lks_pace *pace)
{
    return STARTING_CREDIT + pace->edit_count * pace->invalid_percent / 100;
}

static size_t credit_of(const lks_pace *pace)
{
    return budget_of(pace) - lks_min(budget_of(pace), pace->invalid_count);
}

bool lks_pace_is_overdrawn(const lks_pace *pace)
{
    return pace->invalid_count > budget_of(pace) + 1 + pace->edit_count / 20;
}

bool lks_pace_is_lost(const lks_pace *pace)
{
    return pace->is_on && !pace->has_last_valid;
}

/* Small breaks spend the credit as it comes, so long typing needs an overdraft. */
bool lks_pace_affords(const lks_pace *pace, size_t step_count)
{
    size_t overdraft = lks_min(3 + pace->edit_count / 10, 30);
    return !pace->is_on || (credit_of(pace) > 0 && step_count <= credit_of(pace) + overdraft);
}

unsigned lks_pace_weight(const lks_pace *pace, const lks_move_table *table, size_t move,
                         unsigned weight)
{
    enum {
        ROUGH_DIVISOR = 12,
        ASSUMED_SUCCESSES = 1
    };
    if (!pace->has_last_valid || table->moves[move].kind != LKS_DO_REPLACE || weight == 0)
        return weight;
    bool is_in_debt = credit_of(pace) == 0;
    if (table->moves[move].family == LKS_ROUGH_EDITS)
        return is_in_debt ? weight / ROUGH_DIVISOR : weight;
    uint64_t valid = pace->records[move].valid_count + (uint64_t)ASSUMED_SUCCESSES;
    uint64_t tried = pace->records[move].tried_count + (uint64_t)ASSUMED_SUCCESSES;
    uint64_t adjusted = weight * valid / tried;
    return (unsigned)lks_max(is_in_debt ? adjusted * valid / tried : adjusted, 1);
}

static void judge_move(lks_pace *pace, bool has_succeeded)
{
    if (pace->judged_move == SIZE_MAX)
        return;
    pace->records[pace->judged_move].tried_count++;
    pace->records[pace->judged_move].valid_count += has_succeeded ? 1 : 0;
    pace->judged_move = SIZE_MAX;
}

void lks_pace_look(lks_generator *generator)
{
    lks_pace *pace = &generator->pace;
    const lks_situation *now = generator->now;
    if (!pace->is_on)
        return;
    /* A move in two halves is judged after the second. */
    if (generator->pending_repairs.count == 0)
        judge_move(pace, now->is_valid);
    if (generator->previous_kind == LKS_DO_UNDO || generator->previous_kind == LKS_DO_REDO)
        lks_drop_repairs(generator);
    if (now->is_valid)
        lks_buffer_set(&pace->last_valid, now->source);
    /* If the editor did not take the way back, asking again would use up the run. */
    pace->has_last_valid = now->is_valid || (pace->has_last_valid && !pace->has_just_reverted);
    pace->has_just_reverted = false;
}

static bool revert(lks_generator *generator, lks_action *action)
{
    lks_pace *pace = &generator->pace;
    judge_move(pace, false);
    lks_drop_repairs(generator);
    pace->has_just_reverted = true;
    lks_edit edit =
        lks_character_difference(generator->now->source, lks_buffer_scan(&pace->last_valid));
    char *text = lks_xstrdup_scan((lks_scan){edit.bytes, edit.bytes + edit.byte_count});
    return lks_make_replacement(edit.span, text, action);
}

/* Incremental parsers reuse nothing in a small document. */
static bool grow(lks_generator *generator, lks_action *action)
{
    lks_pace *pace = &generator->pace;
    size_t size = lks_scan_length(generator->now->source);
    if (generator->repertoire->grow == NULL || size >= pace->grown_bytes / 2 ||
        pace->edit_count < pace->growth_step || pace->growth_attempts == MOST_GROWTH_ATTEMPTS ||
        !generator->repertoire->grow(generator, pace->grown_bytes - size, action))
        return false;
    pace->growth_attempts++;
    return true;
}

bool lks_make_paced_follow_up(lks_generator *generator, lks_action *action)
{
    enum {
        FINISHING_PERCENT = 75,
        FRESH_START_PERCENT = 30
    };
    lks_pace *pace = &generator->pace;
    lks_random *random = generator->random;
    bool has_repair = generator->pending_repairs.count > 0;
    if (generator->now->is_valid) {
        if (has_repair && lks_random_percent(random, FINISHING_PERCENT))
            return lks_make_latest_repair(generator, action);
        lks_drop_repairs(generator);
        return grow(generator, action);
    }
    if (!pace->has_last_valid) {
        /* Another document is the likeliest way to a valid source. */
        if (generator->donor_texts.count > 1 && lks_random_percent(random, FRESH_START_PERCENT) &&
            lks_make_donor_paste(generator, action)) {
            lks_drop_repairs(generator);
            return true;
        }
        return has_repair && lks_random_percent(random, FINISHING_PERCENT) &&
               lks_make_latest_repair(generator, action);
    }
    if (credit_of(pace) > 0 && lks_random_percent(random, pace->deepening_percent))
        return false;
    /* Unlike a revert, a repair keeps what was edited meanwhile; but it may not be enough. */
    if (has_repair && (credit_of(pace) > 0 || generator->pending_repairs.count == 1))
        return lks_make_latest_repair(generator, action);
    return revert(generator, action);
}
