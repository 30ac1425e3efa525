# SPDX-License-Identifier: GPL-2.0-only

# $(hcms) leads from $(src) to this folder: it is empty in the kernel's tree.
ccflags-y := -I$(src)/$(hcms) -I$(obj)/$(hcms)text

# For older kernels. Early 6.1 would object to each guard() as a declaration.
ccflags-y += -include $(src)/$(hcms)compat.h -I$(src)/$(hcms)compat -Wno-declaration-after-statement

include $(src)/$(hcms)text/Makefile
include $(src)/$(hcms)core/Makefile
include $(src)/$(hcms)bus/Makefile
include $(src)/$(hcms)hcms29xx/Makefile
include $(src)/$(hcms)hcms27xx/Makefile
include $(src)/$(hcms)hdsp253x/Makefile
include $(src)/$(hcms)hdlx2416/Makefile
include $(src)/$(hcms)gpio/Makefile
include $(src)/$(hcms)virtual/Makefile
