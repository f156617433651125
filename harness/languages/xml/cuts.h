#ifndef LKS_LANGUAGES_XML_CUTS_H
#define LKS_LANGUAGES_XML_CUTS_H

#include "shrink/cuts.h"

extern const lks_language_cuts lks_xml_cuts;

#endif
