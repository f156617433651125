/* `lockstep corpus`: a folder of seeds. See docs/corpus.md. */
#ifndef LKS_CLI_CORPUS_CORPUS_H
#define LKS_CLI_CORPUS_CORPUS_H

#include "cli/cli.h"

/* corpus_command.c */

/* Equal for two scripts exactly when they play the same, however their files are written. */
uint64_t lks_seed_fingerprint(const lks_script *script);

/* corpus_add.c and corpus_minimize.c: each returns an exit status. */
int lks_corpus_add(const lks_arguments *arguments, const char *bundle_path, const char *folder);
int lks_corpus_minimize(const lks_arguments *arguments, const char *folder);

/* corpus_add.c: file the bundle's script as a known failure, on the word of its manifest. */
bool lks_add_known_seed(const lks_bundle *bundle, const char *folder, lks_buffer *problem);

#endif
