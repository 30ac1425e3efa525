# SPDX-License-Identifier: GPL-2.0-only

hcms-core-y += $(addprefix $(hcms)text/, decoder.o escape.o font.o glyph.o lcd.o line.o \
	page.o render.o row.o scroll.o unicode.o userfont.o utf8.o)

quiet_cmd_table = GEN     $@
      cmd_table = awk -f $(real-prereqs) > $@

$(obj)/$(hcms)text/%-table.h: $(src)/$(hcms)text/mk%.awk $(src)/$(hcms)text/%.txt FORCE
	$(call if_changed,table)

$(obj)/$(hcms)text/font.o: $(obj)/$(hcms)text/font-table.h $(obj)/$(hcms)text/near-table.h
$(obj)/$(hcms)text/unicode.o: $(obj)/$(hcms)text/unicode-table.h
targets += $(hcms)text/font-table.h $(hcms)text/near-table.h $(hcms)text/unicode-table.h
