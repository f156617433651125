/* A script on its way out of an isolated job. */
#ifndef LKS_RUN_TRANSPORT_H
#define LKS_RUN_TRANSPORT_H

#include "run/isolation.h"

/* The lines of further actions may be sent after it. */
void lks_send_script(lks_channel *channel, const lks_script *script);

/* Replace `script`, or leave it alone and return false if it did not arrive. */
bool lks_receive_script(lks_scan received, lks_script *script);

/* Add the actions on the whole lines of `received`. */
void lks_receive_actions(lks_scan received, lks_script *script);

#endif
