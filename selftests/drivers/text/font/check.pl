# SPDX-License-Identifier: GPL-2.0-only
#
# check.pl DUMP TOPIC: judges the output of dump.c by font.txt, Unicode 14.0 and iconv.

use strict;
use utf8;
use warnings;

use FindBin;
use lib $FindBin::Bin;
use Unicode::Normalize qw(NFC NFD NFKC);
use Unicode::UCD qw(charinfo charscript prop_invlist);
use Font;

use constant { BOX => 0xfffd, X_BAR => 0x110000 };

my ($dump, $topic) = @ARGV;
my (%got, $failed);

sub complain {
	printf "U+%04X %s\n", @_;
	$failed = 1;
}

sub codes { map { ord } split //, shift }
sub weight { $dots{+shift} =~ tr/#// }
sub fold { $got{fold}{+shift} // BOX }
sub is { $_[0] < X_BAR && chr($_[0]) =~ $_[1] }

# The tables are of Unicode 14.0, so what a newer perl knows beyond that must not count.
sub assigned { is(shift, qr/\p{Present_In=14.0}/) }

sub having {
	my @edges = prop_invlist(shift) or die "no such property\n";

	return grep { assigned($_) }
	       map { $edges[2 * $_] .. $edges[2 * $_ + 1] - 1 } 0 .. $#edges / 2;
}

sub compare {
	my ($table, %want) = @_;
	my %keys = (%want, %{$got{$table}});

	for (sort keys %keys) {
		my ($is, $should) = map { $_ // 'nothing' } $got{$table}{$_}, $want{$_};

		complain((split /,/)[0], "$table($_) gives $is, not $should") if $is ne $should;
	}
}

sub folds_to {
	my $plain = shift;

	fold($_) == $plain or complain($_, sprintf 'does not fold to U+%04X', $plain) for @_;
}

# The canonical decompositions into two, by composed character
sub pairs {
	return map { charinfo($_)->{decomposition} =~ /^(\w+) (\w+)$/ ?
		     ($_ => hex($1) . ',' . hex($2)) : () } grep { NFD(chr) ne chr } @_;
}

my @letters = grep { is($_, qr/\pL/) } map { having("Script=$_") } qw(Latin Greek Cyrillic);
my @kana = having('Block=Katakana');
my %tests;

$tests{tables} = sub {
	compare('glyph', map { $_ => $dots{$_} } grep { $_ != ord '‘' } keys %dots);
};

$tests{coverage} = sub {
	my @needed = (
		0x20 .. 0x7e, 0xa0 .. 0xac, 0xae .. 0x17f, 0x2190 .. 0x2199, 0x2580 .. 0x2595,
		0x391 .. 0x3a1, 0x3a3 .. 0x3ce, codes('ΆΈΉΊΌΎΏΐ'),
		0x410 .. 0x44f, codes('ЁёЄєІіЇїҐґ№'),
		grep({ NFD(chr) eq chr } 0x30a1 .. 0x30fc), 0xff61 .. 0xff9f, 0x3099 .. 0x309c,
		codes('、。「」'), codes('◀→√↑‘▒'), X_BAR,
		codes('€ƒ…†‡ˆ‰‹•˜™›'), codes('☺☹😀☀☁☂❄⚡🔋🪫⏸⏩⏪⏭⏮⏯'), codes('⁻ˣ千万円'),
		0x1f311 .. 0x1f318,
	);

	$dots{$_} or $_ == 0xa0 or $_ == ord 'µ' or complain($_, 'has no glyph') for @needed;
	$_ == BOX or $_ == 0xad or fold($_) != BOX or complain($_, 'is in Windows-1252')
		for values %{$got{cp1252}};
};

$tests{weights} = sub {
	my %exactly = (' ' => 0, '#' => 20, 'V' => 13, '█' => 35);
	my $f = join '', map { sprintf '%05b', $_ } unpack 'C*', pack 'H*', '1f10101e101010';

	weight($_) <= 20 or complain($_, 'has more than 20 dots')
		for grep { $_ < 0x2300 || !is($_, qr/\p{So}/) || $_ == BOX } keys %dots;
	weight($_) or $_ == ord ' ' or $_ == 0x2800 or complain($_, 'is dark') for keys %dots;
	weight(ord) == $exactly{$_} or complain(ord, "must have $exactly{$_} dots")
		for keys %exactly;
	$dots{ord 'F'} eq $f =~ tr/01/.#/r or complain(ord 'F', "is not the datasheet's");
};

$tests{distinct} = sub {
	my %twins = map { $_ => 1 } codes('ĐȘșȚț');
	my (%drawn, %spelt);

	for my $c (sort { $a <=> $b } keys %dots) {
		my $first = $alias{$c} ? $c : $drawn{$dots{$c}} //= $c;

		$first == $c or complain($c, sprintf 'repeats U+%04X without an alias', $first);
		next if !is($c, qr/\pL/) || $twins{$c};
		$first = $spelt{charscript($c), $dots{$c}} //= $c;
		NFKC(chr $first) eq NFKC(chr $c) or
			complain($c, sprintf 'looks like U+%04X of the same script', $first);
	}
};

$tests{plain_forms} = sub {
	folds_to(ord ' ', having('Zs'));
	folds_to(ord '-', 0x2010 .. 0x2015, 0x2212);
	folds_to(ord "'", codes('‘’‚‛′ʼ'));
	folds_to(ord '"', codes('“”„‟″'));
	folds_to(ord NFKC(chr), $_) for 0xff01 .. 0xff5e, 0xb5, 0x2126, 0x212a, 0x212b, 0x37e;
	folds_to(BOX, 0 .. 0x1f, 0x7f .. 0x9f, 0xe000, X_BAR + 1, codes('あ中🦒'));
	fold($_) == $_ or complain($_, 'is the result of a fold, but folds on')
		for values %{$got{fold}};
};

$tests{near_forms} = sub {
	open my $file, '<', "$FindBin::Bin/../../../../drivers/text/near.txt" or die "$!\n";
	for (grep { /^U/ } <$file>) {
		my ($form, @symbols) = map { hex } /U\+(\w+)/g;

		$dots{$form} or complain($form, 'has no glyph');
		# The font has U+2018 only because an HDSP's ROM does.
		$dots{$_} and $_ != 0x2018 and complain($_, 'has both a glyph and a near form')
			for @symbols;
		folds_to($form, @symbols);
	}
	folds_to(ord '♥', codes('❤💚'));
	folds_to(ord '✓', codes('✔✅'));
	folds_to(ord 'D', ord '🇩');
};

$tests{base_letters} = sub {
	for my $c (grep { NFD(chr) ne chr && $_ != 0x374 } @letters) {
		my $text = NFD(chr $c);

		chop $text while length $text && !$dots{ord NFC($text)};
		folds_to(length $text ? ord NFC($text) : BOX, $c);
	}
};

$tests{composition} = sub {
	my %pairs = (pairs(@letters, ord '≠'), X_BAR, ord('x') . ',' . 0x304);

	compare('decompose', %pairs);
	compare('compose', reverse %pairs);
};

$tests{kana} = sub {
	compare('kana', pairs(@kana));
	fold($_) == $_ or complain($_, 'has no glyph') for map { split /,/ } values %{$got{kana}};
};

$tests{no_cell} = sub {
	my @marks = grep { is($_, qr/\pM/) } having('Script=Cyrillic'), map { having("Block=$_") }
		qw(Diacriticals DiacriticalsExt DiacriticalsSup DiacriticalsForSymbols HalfMarks);
	my @hidden = map { having($_) } qw(Bidi_Control Join_Control Variation_Selector
					   Emoji_Modifier Block=Tags);

	$got{no_cell}{$_} or complain($_, 'takes a cell')
		for @marks, @hidden, 0xad, 0x200b, 0x2060, 0xfeff;
	(!assigned($_) || is($_, qr/[\pM\p{DI}\p{Emoji_Modifier}]/)) && !$dots{$_} or
		complain($_, 'takes no cell') for keys %{$got{no_cell}};
};

$tests{cp1252} = sub {
	my $bytes = join '', map { sprintf '\\%o\\n', $_ } 0x80 .. 0xff;
	my @lines = `printf '$bytes' | iconv -c -f CP1252 -t UTF-8`;

	utf8::decode($_) for @lines;
	compare('cp1252', map { 0x80 + $_ => $lines[$_] eq "\n" ? BOX : ord $lines[$_] } 0 .. 0x7f);
};

open my $file, '<', $dump or die "$dump: $!\n";
while (<$file>) {
	my ($table, $key, $value) = split;

	$got{$table}{$key} = $value;
}
$tests{$topic}->();
exit !!$failed;
