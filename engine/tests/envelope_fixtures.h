/* Envelopes for tests. Their JSON is written with ` for ", to spare the backslashes. */
#ifndef LKS_TESTS_ENVELOPE_FIXTURES_H
#define LKS_TESTS_ENVELOPE_FIXTURES_H

#include <lockstep/envelope.h>

#include "fixtures.h"

#define AT(id) "`target`:{`descriptorId`:`xaml://doc/" id "`}"
#define SET(id, payload) "{`type`:`SetAttribute`," AT(id) ",`payload`:{" payload "}}"
#define UPSERT(id, payload) "{`type`:`UpsertElement`," AT(id) ",`payload`:{" payload "}}"
#define REMOVE(id, payload) "{`type`:`RemoveNode`," AT(id) ",`payload`:{" payload "}}"
#define REORDER(id, payload) "{`type`:`ReorderNode`," AT(id) ",`payload`:{" payload "}}"
#define RENAME(id, payload) "{`type`:`RenameResource`," AT(id) ",`payload`:{" payload "}}"
#define OPERATION(type, id, payload) "{`type`:`" type "`," AT(id) ",`payload`:{" payload "}}"
#define LITERAL(name, value) "`name`:`" name "`,`valueKind`:`Literal`,`newValue`:`" value "`"

/* With quotes for its backticks. Valid until the next call. */
const char *requoted(const char *text);

/* `head` holds the envelope's other members, each with a comma after it. Valid likewise. */
const char *envelope_of(const char *head, const char *changes);

lks_status send_envelope(lks_mutator *mutator, const char *json, lks_receipt *receipt);

#endif
