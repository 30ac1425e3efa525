/* SPDX-License-Identifier: GPL-2.0-only */
/* Chip models on the host, with their pins known by name. */
#ifndef HOST_PINS_H
#define HOST_PINS_H

#include "../model/parallel.h"
#include "../model/quad.h"
#include "../model/serial.h"
#include "../model/strobed.h"

/* Ends the program if the part cannot be built. The caller frees the model. */
struct model *new_model(const struct model_family *family, const struct model_config *config);
/* -1 if the model has no such pin. */
int find_pin(const struct model *m, const char *name);
/* Returns how many bytes the hex digits fill, or -1. */
int parse_hex(const char *text, u8 *bytes, size_t size);

#endif
