/* Ctrl-C as a request to stop cleanly. */
#ifndef LKS_SUPPORT_INTERRUPTION_H
#define LKS_SUPPORT_INTERRUPTION_H

/* From now on SIGINT and SIGTERM are only noted, here and in processes forked from here. */
void lks_catch_interruptions(void);

/* The signal that was caught, or 0. */
int lks_interruption(void);

/* For limits and summaries, and never for a result. */
double lks_now_in_seconds(void);

#endif
