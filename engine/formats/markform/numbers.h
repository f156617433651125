/* Numbers as a form holds them: any finite double, written the same way in every locale. */
#ifndef LKS_FORMATS_MARKFORM_NUMBERS_H
#define LKS_FORMATS_MARKFORM_NUMBERS_H

#include "base/buffer.h"

/* False unless all of `text` is one decimal number. */
bool lks_form_read_number(const char *text, double *number);

/* As JavaScript's Number(): with white space around it, or whole and after 0x, 0o or 0b. False for
 * blank text, and for infinity. */
bool lks_form_convert_number(const char *text, double *number);

/* The fewest digits that read back as `number`. As in JavaScript, there is an exponent only below
 * 1e-6 and from 1e21. */
void lks_form_write_number(lks_buffer *out, double number);

#endif
