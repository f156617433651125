/* The whole engine. docs/engine.md shows how the parts fit together. */
#ifndef LOCKSTEP_LOCKSTEP_H
#define LOCKSTEP_LOCKSTEP_H

#include <lockstep/assets.h>
#include <lockstep/assist.h>
#include <lockstep/canvas.h>
#include <lockstep/document.h>
#include <lockstep/envelope.h>
#include <lockstep/gestures.h>
#include <lockstep/markform.h>
#include <lockstep/patches.h>
#include <lockstep/scene.h>
#include <lockstep/sruja.h>
#include <lockstep/text.h>
#include <lockstep/tokens.h>

#endif
