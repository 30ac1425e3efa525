// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board as an overlay: its banks, buses and expander, the chip model and the display's node.
 */

#include <stdio.h>
#include <string.h>

#include "overlay-tree.h"
#include "sys.h"

#define BLOCKS		0x7e204000
#define MOST_PINS	32
#define NO_NET		(-1)

enum phandle { FAST = 1, SLOW, LOGIC, LED, BLOCK, PORTS };
enum polarity { HIGH, LOW, OPEN_DRAIN = 6 };

static struct board b;
static int board_index;
static char top[48], bus[64], chip[64], display[96];

/* The net on each pin of the expander */
static int pins[MOST_PINS], pin_count;

/* The SPI bus's nets. A serial part on GPIOs keeps CLK, DIN and CE for itself. */
static int spi_clock, spi_data, spi_select;

static int net_named(const char *name)
{
	static const char * const names[] = {
		[CLK] = "CLK", [DIN] = "DIN", [CE] = "CE", [RS] = "RS", [RESET] = "RST",
		[BLANK] = "BL", [WR] = "WR", [RD] = "RD", [FL] = "FL", [VLED] = "VLED",
	};
	unsigned int n;

	for (n = 0; n < COUNT(names); n++)
		if (names[n] && !strcmp(name, names[n]))
			return n;
	if (!strcmp(name, "CU"))
		return CU;
	if (sscanf(name, "D%u", &n) == 1 && n < 8)
		return DATA + n;
	if (sscanf(name, "A%u", &n) == 1 && n < 5)
		return ADDRESS + n;
	if (sscanf(name, "CE%u", &n) == 1 && n < BANK - PACKAGE)
		return PACKAGE + n;
	if (sscanf(name, "COL%u", &n) == 1 && n < 5)
		return COLUMN + n;
	if (strcmp(name, "-"))
		die("no line is named %s", name);

	return NO_NET;
}

static void read_pins(void)
{
	char text[256], *rest = text, *name;

	pin_count = 0;
	if (!(b.wiring & ANY_EXPANDER))
		return;

	copy_text(text, sizeof(text), b.pins);
	while ((name = strtok_r(rest, " ,", &rest))) {
		if (pin_count == (b.wiring & (HC595 | HC164) ? MOST_PINS : 16))
			die("the expander has too few pins");
		pins[pin_count++] = net_named(name);
	}
	while (pin_count % (b.wiring & (HC595 | HC164) ? 8 : 16))
		pins[pin_count++] = NO_NET;
}

static bool sleeps(int net)
{
	if (b.family == STROBED && net >= COLUMN && b.wiring & SLOW_COLUMNS)
		return true;

	return b.wiring & EXPANDER || (net == BLANK && b.wiring & SLOW_VB);
}

/* Only the largest displays of four-character packages need more than the usual bank. */
static int bank_lines(void)
{
	int needed = b.family == QUAD ? PACKAGE + b.columns * b.rows / 4 : 0;

	return needed > BANK ? needed : BANK;
}

static int on_board(int net)
{
	return net + (sleeps(net) ? bank_lines() : 0);
}

static void gpio(const char *path, const char *name, int net, int flags)
{
	int pin = 0;

	while (pin < pin_count && pins[pin] != net)
		pin++;

	reference(path, name, pin < pin_count ? PORTS : sleeps(net) ? SLOW : FAST);
	cell(path, name, pin < pin_count ? pin : net);
	cell(path, name, flags);
}

/* Wires @count lines to the chip's @pin, and to the display's property if it has a @name. */
static void wire(const char *pin, const char *name, int net, int count, int flags)
{
	for (; count--; net++) {
		cell(chip, fmt("sim,%s", pin), on_board(net));
		if (name)
			gpio(display, fmt("%s-gpios", name), net, flags);
	}
}

static void add_bank(const char *path, const char *label, enum phandle phandle)
{
	string(path, "compatible", "hcms-sim,gpio");
	if (phandle == FAST && b.wiring & POSTED) {
		string(path, "compatible", "raspberrypi,rp1-gpio");
		flag(path, "sim,posted", true);
	}
	string(path, "label", label);
	flag(path, "gpio-controller", true);
	cell(path, "#gpio-cells", 2);
	cell(path, "ngpios", bank_lines());
	cell(path, "sim,first-net", phandle == SLOW ? bank_lines() : 0);
	flag(path, "sim,sleeping", phandle == SLOW);
	cell(path, "phandle", phandle);
}

static void add_supply(const char *name, enum phandle phandle)
{
	const char *path = fmt("%s/%s%d", top, name, board_index);

	string(path, "compatible", "hcms-sim,regulator");
	if (b.microvolts)
		cell(path, "sim,microvolt", b.microvolts);
	/* Only named: the simulated regulator does not use the line. */
	if (phandle == LED && strstr(b.pins, "VLED"))
		gpio(path, "gpio", VLED, HIGH);
	cell(path, "phandle", phandle);
	reference(chip, phandle == LED ? "sim,led-regulator" : "sim,logic-regulator", phandle);
	reference(display, fmt("%s-supply", name), phandle);
}

static void add_neighbour(const char *parent)
{
	string(fmt("%s/neighbour@1", parent), "compatible", "hcms-sim,neighbour");
	cell(fmt("%s/neighbour@1", parent), "reg", 1);
}

static void wire_spi(const char *path)
{
	cell(path, "sim,clock", spi_clock);
	cell(path, "sim,mosi", spi_data);
	if (b.wiring & MCP23S17 && !(b.wiring & NO_MISO))
		cell(path, "sim,miso", MISO);
}

/* The registers' model lies in the board, and the kernel's driver gets a node as on a Pi. */
static void add_spi_block(void)
{
	const char *name = b.wiring & BCM2835 ? "bcm2835" : "bcm2835-aux";
	unsigned int base = BLOCKS + 0x1000 * board_index;
	char model[64];

	copy_text(model, sizeof(model), fmt("%s/bus%d", top, board_index));
	string(model, "compatible", fmt("hcms-sim,%s-spi", b.wiring & DESIGNWARE ? "dw" : name));
	wire_spi(model);
	cell(model, "sim,base", base);
	flag(model, "interrupt-controller", true);
	cell(model, "#interrupt-cells", 1);
	cell(model, "#clock-cells", 0);
	cell(model, "phandle", BLOCK);

	string(bus, "compatible",
	       b.wiring & DESIGNWARE ? "snps,dw-apb-ssi" : fmt("brcm,%s-spi", name));
	cell(bus, "reg", base);
	cell(bus, "reg", 0x200);
	reference(bus, "clocks", BLOCK);
	reference(bus, "interrupts-extended", BLOCK);
	cell(bus, "interrupts-extended", 0);
	gpio(bus, "cs-gpios", spi_select, LOW);
	if (b.wiring & NEIGHBOUR)
		gpio(bus, "cs-gpios", COLUMN + 5, LOW);
}

static void add_spi_gpio(void)
{
	string(bus, "compatible", "spi-gpio");
	cell(bus, "num-chipselects", 1);
	gpio(bus, "sck-gpios", spi_clock, HIGH);
	gpio(bus, "mosi-gpios", spi_data, HIGH);
	if (b.wiring & MCP23S17)
		gpio(bus, "miso-gpios", MISO, HIGH);
	gpio(bus, "cs-gpios", spi_select, LOW);
}

static void add_ideal_spi(void)
{
	string(bus, "compatible", "hcms-sim,spi");
	wire_spi(bus);
	cell(bus, "num-cs", 2);
	if (b.wiring & CS_GPIO)
		gpio(bus, "cs-gpios", spi_select, LOW);
	else
		cell(bus, "sim,cs", spi_select);
	flag(bus, "sim,no-cpha", b.wiring & NO_CPHA);
	flag(bus, "sim,no-rx", b.wiring & NO_RX);
	if (b.wiring & SMALL_FIFO)
		cell(bus, "sim,max-transfer-size", 6);
}

static void add_spi(const char *device)
{
	cell(bus, "#address-cells", 1);
	cell(bus, "#size-cells", 0);
	cell(device, "reg", 0);
	cell(device, "spi-max-frequency", b.spi_hz);

	if (b.wiring & SPI_GPIO)
		add_spi_gpio();
	else if (b.wiring & ANY_SPI_BLOCK)
		add_spi_block();
	else
		add_ideal_spi();
	if (b.wiring & NEIGHBOUR)
		add_neighbour(bus);
}

static bool display_on_spi(void)
{
	return b.family < PARALLEL && b.wiring & (SPI | SPI_GPIO);
}

/* Returns its chip select. It may share the ideal controller with the display. */
static int add_spi_expander(const char *device)
{
	if (!display_on_spi()) {
		add_spi(device);
		return spi_select;
	}

	cell(bus, "sim,cs", PORTS_CS);
	cell(device, "reg", 1);
	cell(device, "spi-max-frequency", b.spi_hz);

	return PORTS_CS;
}

static void add_mcp23017(const char *model, const char *i2c, const char *device)
{
	string(i2c, "compatible", "hcms-sim,i2c");
	cell(i2c, "#address-cells", 1);
	cell(i2c, "#size-cells", 0);
	cell(i2c, "clock-frequency", b.i2c_hz);
	string(model, "compatible", "hcms-sim,mcp23017");
	string(device, "compatible", "microchip,mcp23017");
	cell(device, "reg", 0x20);
}

static void add_mcp23s17(const char *model, const char *device)
{
	cell(model, "sim,cs", add_spi_expander(device));
	string(model, "compatible", "hcms-sim,mcp23s17");
	wire_spi(model);
	string(device, "compatible", "microchip,mcp23s17");
	cell(device, "microchip,spi-present-mask", 1);
}

static void add_shift_registers(const char *model, const char *device)
{
	int latch = add_spi_expander(device);

	string(model, "compatible", b.wiring & HC595 ? "hcms-sim,74hc595" : "hcms-sim,74hc164");
	cell(model, "sim,clock", spi_clock);
	cell(model, "sim,data", spi_data);
	if (b.wiring & HC595)
		cell(model, "sim,latch", latch);
	string(device, "compatible", "fairchild,74hc595");
	cell(device, "registers-number", pin_count / 8);
	flag(display, "avago,unlatched-registers", b.wiring & HC164);
}

static void add_expander(void)
{
	bool second_bus = b.wiring & MCP23017 && display_on_spi();
	char model[64], parent[64], device[96];
	int pin;

	copy_text(model, sizeof(model), fmt("%s/expander%d", top, board_index));
	copy_text(parent, sizeof(parent), second_bus ? fmt("%s/i2c%d", top, board_index) : bus);
	copy_text(device, sizeof(device),
		  fmt("%s/ports@%d", parent, b.wiring & MCP23017 ? 20 : display_on_spi()));

	if (b.wiring & MCP23017)
		add_mcp23017(model, parent, device);
	else if (b.wiring & MCP23S17)
		add_mcp23s17(model, device);
	else
		add_shift_registers(model, device);

	for (pin = 0; pin < pin_count; pin++)
		cell(model, "sim,pins", pins[pin] == NO_NET ? bank_lines() + pin : pins[pin]);
	flag(top, "sim,expander-absent", b.wiring & NO_EXPANDER);
	flag(device, "gpio-controller", true);
	cell(device, "#gpio-cells", 2);
	cell(device, "phandle", PORTS);
	override(device, b.expander_property);
}

static void wire_clock_and_data(bool on_spi)
{
	wire("clock", on_spi ? NULL : "clock", CLK, 1, HIGH);
	wire("data", on_spi ? NULL : "data", DIN, 1, HIGH);
}

static void wire_serial(const struct part *part, bool on_spi)
{
	string(chip, "compatible", "hcms-sim,hcms29xx");
	wire_clock_and_data(on_spi);
	wire("reset", "reset", RESET, !(b.wiring & NO_RESET), LOW);
	if (b.chains > 1)
		wire("ce", "ce", PACKAGE, b.chains, LOW);
	else
		wire("ce", on_spi ? NULL : "ce", CE, 1, LOW);
	wire("rs", "rs", RS, 1, HIGH);
	wire("blank", "blank", BLANK, !(b.wiring & NO_BLANK), HIGH);
	cell(chip, "sim,pixel-microamp", part->microamps);
	flag(chip, "sim,5v-timing", b.microvolts >= 4500000);
}

static void wire_strobed(const struct part *part, bool on_spi)
{
	int columns = !(b.wiring & INVERTED) == !(b.wiring & WRONG_POLARITY) ? HIGH : LOW;
	int vb = b.wiring & OPEN_DRAIN_VB ? OPEN_DRAIN : HIGH;

	if (b.wiring & OPEN_DRAIN_COLUMNS)
		columns |= OPEN_DRAIN;
	if (b.wiring & OPEN_DRAIN_VB)
		cell(top, "sim,pull-up", on_board(BLANK));

	string(chip, "compatible", "hcms-sim,hcms27xx");
	wire_clock_and_data(on_spi);
	wire("columns", "column", COLUMN, 5, columns);
	wire("vb", "vb", BLANK, !(b.wiring & NO_BLANK), vb);
	flag(chip, "sim,columns-inverted", b.wiring & INVERTED);
	cell(chip, "sim,package-chars", part->columns);
	cell(chip, "sim,column-microamp", part->microamps);
	cell(chip, "sim,column-off-ns", b.column_off_ns);
	if (part->clock_ns) {
		cell(chip, "sim,clock-period-ns", part->clock_ns);
		cell(chip, "sim,clock-pulse-ns", 75);
		cell(chip, "sim,setup-ns", 70);
		cell(chip, "sim,hold-ns", 30);
		cell(chip, "sim,dout-ns", 125);
	}
}

static void wire_parallel(const struct part *part)
{
	string(chip, "compatible", "hcms-sim,hdsp253x");
	wire("reset", "reset", RESET, !(b.wiring & NO_RESET), LOW);
	wire("data", "data", DATA, b.wiring & NO_D7 ? 7 : 8, HIGH);
	wire("address", "address", ADDRESS, b.wiring & NO_A3 ? 3 : b.wiring & NO_A4 ? 4 : 5, HIGH);
	wire("ce", "ce", PACKAGE, b.columns * b.rows / 8, LOW);
	wire("wr", "wr", WR, !(b.wiring & NO_WR), LOW);
	wire("rd", "rd", RD, !(b.wiring & NO_RD), LOW);
	wire("fl", "fl", FL, !(b.wiring & NO_FL), LOW);
	/* Without A3 and RST, nothing else could set the control word. */
	flag(chip, "sim,power-on-reset",
	     b.wiring & POWER_ON_RESET || (b.wiring & NO_A3 && b.wiring & NO_RESET));
	flag(chip, "sim,deep-red", part->deep_red);
}

static void wire_quad(const struct part *part)
{
	string(chip, "compatible", "hcms-sim,hdlx2416");
	wire("data", "data", DATA, 7, HIGH);
	wire("address", "address", ADDRESS, 2, HIGH);
	wire("select", b.wiring & NO_CE ? "wr" : "ce", PACKAGE, b.columns * b.rows / 4, LOW);
	wire("wr", "wr", WR, !(b.wiring & NO_CE), LOW);
	wire("cu", "cu", CU, !(b.wiring & NO_CU), LOW);
	wire("reset", "reset", RESET, !(b.wiring & NO_RESET), LOW);
	wire("blank", "blank", BLANK, !(b.wiring & NO_BLANK), LOW);
	cell(chip, "sim,package-microamp", part->microamps);
	flag(chip, "sim,segments", part->segments);
	flag(chip, "sim,low-power", part->low_power);
}

static void add_chip(bool on_spi)
{
	struct part part = board_part(&b);

	cell(chip, "sim,chars", b.columns * b.rows);
	cell(chip, "sim,rows", b.rows);
	cell(chip, "sim,seed", board_index + 1);
	cell(chip, "sim,log-entries", 256 + 32768 / (b.columns * b.rows));
	cell(chip, "sim,budget-microwatt", b.budget_uw);
	cell(chip, "sim,rating-microwatt", part.rating_uw);
	cell(chip, "sim,blank-microamp", part.idle_microamps);
	cell(chip, "sim,hottest-millicelsius", 1000 * part.hottest_c);
	cell(chip, "sim,junction-millicelsius", part.junction_mc);
	cell(chip, "sim,millicelsius-per-watt", part.mc_per_watt);
	if (b.ambient_c)
		cell(chip, "sim,ambient-millicelsius", 1000 * b.ambient_c);

	if (b.family == SERIAL)
		wire_serial(&part, on_spi);
	else if (b.family == STROBED)
		wire_strobed(&part, on_spi);
	else if (b.family == PARALLEL)
		wire_parallel(&part);
	else
		wire_quad(&part);

	if (b.wiring & SUPPLIES)
		add_supply(b.family == SERIAL ? "vlogic" : "vdd", LOGIC);
	if (b.wiring & SUPPLIES && b.family == SERIAL)
		add_supply("vled", LED);
}

static void describe_display(const struct board *asked)
{
	string(display, "compatible", fmt("%s,%s", board_part(&b).vendor, b.part));
	if (asked->columns || b.family == QUAD)
		cell(display, "display-width-chars", b.columns);
	if (asked->rows)
		cell(display, "display-height-chars", b.rows);
	if (b.budget_uw)
		cell(display, "avago,max-power-microwatt", b.budget_uw);
	if (b.ambient_c)
		cell(display, "avago,ambient-celsius", b.ambient_c);
	override(display, b.property);
}

size_t board_overlay(const struct board *board, int index, const void **blob)
{
	bool outside = board->wiring & (SPI_GPIO | ANY_SPI_BLOCK), on_spi, apart;

	b = board_with_defaults(board);
	board_index = index;
	on_spi = display_on_spi();
	apart = b.family < PARALLEL && !on_spi;
	spi_clock = apart ? PORTS_CLK : CLK;
	spi_data = apart ? PORTS_DIN : DIN;
	spi_select = apart ? PORTS_CS : CE;
	read_pins();
	copy_text(top, sizeof(top), fmt(ROOT "/board%d", index));
	copy_text(bus, sizeof(bus), fmt("%s/bus%d", outside ? ROOT : top, index));
	copy_text(chip, sizeof(chip), fmt("%s/chip%d", top, index));
	copy_text(display, sizeof(display),
		  on_spi ? fmt("%s/display%d@0", bus, index) : fmt(ROOT "/display%d", index));

	/* This leaves each node ahead of its users. */
	begin("/");
	node(display);
	if (outside)
		node(bus);

	string(top, "compatible", "hcms-sim,board");
	cell(top, "sim,nets", 2 * bank_lines());
	add_bank(fmt("%s/fast", top), fmt("fast%d", index), FAST);
	if (b.wiring & (EXPANDER | SLOW_COLUMNS | SLOW_VB))
		add_bank(fmt("%s/slow", top), fmt("slow%d", index), SLOW);
	if (on_spi)
		add_spi(display);
	if (b.wiring & ANY_EXPANDER)
		add_expander();
	add_chip(on_spi);
	describe_display(board);

	return finish(blob);
}

size_t neighbour_overlay(int index, const void **blob)
{
	begin(fmt("/board%d/bus%d", index, index));
	add_neighbour(ROOT);

	return finish(blob);
}
