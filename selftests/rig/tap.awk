# SPDX-License-Identifier: GPL-2.0-only
#
# Judges one suite's TAP. Prints the failures with their diagnostics, and writes
# "PASSED FAILED SKIPPED" to the file named by "counts". "status" is the suite's exit status.

function fail(line) {
	failed++
	printf "%s    %s\n", held, line
	held = ""
}

/^1\.\.[0-9]+/ {
	plan = substr($1, 4) + 0
	next
}

# Only data from outside the project may be missing.
/^ok .*# SKIP HCMS_(TRACES|PI) is not set$/ {
	skipped++
	next
}

/^not ok( |$)/ || /^ok .*# *([Ss][Kk][Ii][Pp]|TODO)/ {
	fail($0)
	next
}

/^ok( |$)/ {
	passed++
	held = ""
	next
}

{
	held = held "    " $0 "\n"
}

END {
	ran = passed + failed + skipped
	if (!plan)
		fail("the suite has no plan; it ran " ran " tests and exited with " status)
	else if (plan != ran)
		fail("the suite planned " plan " tests, ran " ran " and exited with " status)
	else if (status != 0 && (!failed || status == 125))
		fail("the suite exited with " status)
	print passed + 0, failed + 0, skipped + 0 >counts
}
