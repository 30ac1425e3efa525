#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The family-independent suites on the four-character displays. What needs glyphs or heavy
# pictures is left out, since these parts have only a ROM; hdlx2416 has what they do instead.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/bench.sh"

# but SUITE TEST...
but() {
	echo "$1$(printf ' -T %s' "${@:2}")"
}

ESCAPES=$(but escapes lcd_glyphs a_program_for_dev_lcd)
ATTRIBUTES=$(but attributes message glyph_spellings sixteen_glyphs_at_once dots changes_wake_poll \
	bad_values_change_nothing)
STREAM=$(but stream lcd_mode encodings user_glyphs a_row_holds_4096_characters \
	every_glyph_of_the_font)
EFFECTS=$(but effects smooth_scrolling_keeps_the_speed flash_in_a_smooth_scroll rotation \
	frames_allocate_nothing)
FAULTS=$(but faults each_transfer_of_an_update_fails)
LIFETIME=$(but lifetime reset_restores_after_a_power_cut suspend_is_dark_and_resume_restores \
	the_largest_displays)
POWER=$(but power a_heavy_frame_is_dimmed_first_and_only_as_far_as_needed \
	one_heavy_package_dims_the_display no_frame_on_the_way_is_too_heavy \
	flashing_does_not_pulse_the_level)
REWRITE=$(but rewrite a_clock_heals_after_a_dip a_blank_display_stays_dark effects_are_not_disturbed)

bench_modules
check "an HDLx-2416 with every line" bench_on_board quad "$ESCAPES" "$ATTRIBUTES" "$FAULTS" \
	"$LIFETIME" "$REWRITE" "$POWER"
check "an HDLx-1414 behind 74HC595s" bench_on_board 'quad HC595 STROBES_SHIFTED part=hdlo-1414' \
	"$STREAM"
check "an HDLx-2416 with a WR each" bench_on_board 'quad NO_CE NO_RESET NO_BLANK' "$EFFECTS"
finish
