# SPDX-License-Identifier: GPL-2.0-only
#
# Merges gcov's listings of many runs: a line is covered if any run reached it.
# "built" is the folder that holds drivers/; under "goal" per cent is a failure.

BEGIN {
	FS = ":"
}

$2 + 0 == 0 && $3 == "Source" {
	file = index($4, built "drivers/") == 1 ? substr($4, length(built) + 1) : ""
	next
}

file != "" && $1 ~ /^ *([0-9]+\*?|#####|=====)$/ {
	line = $2 + 0
	hits[file, line] += $1 + 0
	text = $0
	sub(/^[^:]*:[^:]*:[ \t]*/, "", text)
	source[file, line] = text
}

function row(name, done, all) {
	return sprintf("%-32s %5d of %-5d %5.1f %%", name, done, all, 100 * done / all)
}

END {
	by_line = "sort -t: -k1,1 -k2,2n"
	for (key in hits) {
		split(key, part, SUBSEP)
		lines[part[1]]++
		total++
		if (hits[key]) {
			covered[part[1]]++
			reached++
		} else {
			print part[1] ":" part[2] ": " source[key] | by_line
		}
	}
	close(by_line)
	if (!total) {
		print "no run left any counts"
		exit 1
	}
	for (file in lines)
		print row(file, covered[file], lines[file]) | "sort"
	close("sort")
	print row("total", reached, total)
	if (100 * reached < goal * total) {
		print "the goal is " goal " %"
		exit 1
	}
}
