/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every kind of wiring, in the words of board_from_text(), for what has to be shown on each.
 */
#ifndef TEST_WIRINGS_H
#define TEST_WIRINGS_H

static const char * const all_wirings[] = {
	"serial SPI",
	"serial NO_RESET NO_BLANK",
	"serial SPI columns=16 rows=2 chains=2",
	"serial SPI MCP23017 pins=RS,BL,RST",
	"serial SPI MCP23017 pins=BL,RST",
	"serial SPI MCP23017 rows=2 chains=2 pins=CE0,CE1",
	"serial SPI MCP23S17 pins=RS,BL,RST",
	"serial SPI HC595 pins=RS,BL,RST",
	"serial SPI HC595 pins=BL,RST",
	"strobed SPI",
	"strobed SPI MCP23017 i2c_hz=400000 pins=COL0,COL1,COL2,COL3,COL4",
	"strobed SPI MCP23017 i2c_hz=400000 pins=BL",
	"strobed MCP23S17 INVERTED pins=COL0,COL1,COL2,COL3,COL4",
	"parallel",
	"parallel POWER_ON_RESET NO_RD NO_WR NO_RESET",
	"parallel POWER_ON_RESET columns=16",
	"parallel NO_A4 NO_D7 NO_FL",
	"parallel NO_A3 NO_RESET",
	"parallel MCP23017 POWER_ON_RESET NO_RD NO_RESET",
	"parallel MCP23017 NO_RD pins=WR,CE0",
	"parallel MCP23S17 NO_RD",
	"parallel HC595 POWER_ON_RESET NO_RD",
	"parallel HC595 STROBES_SHIFTED NO_RD NO_RESET",
	"parallel HC164 NO_RD",
	"quad",
	"quad part=hpdl-1414",
	"quad MCP23017 i2c_hz=400000",
	"quad HC595 STROBES_SHIFTED NO_CE NO_RESET NO_BLANK",
};

#endif
