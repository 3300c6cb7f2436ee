# Runs a Perl configuration for ltx2crossref, then its hook on request. See perl_process.py.

# This comes before any lexical variable or pragma, so that the configuration sees none of them.
sub Bridge::run_configuration { eval $_[0]; return $@ }

package Bridge;

# The configuration and its hook may read and print: give them other handles than the protocol's.
open(my $requests, '<&', \*STDIN) && open(my $answers, '>&', \*STDOUT) or die $!;
open(STDIN, '<', $^O eq 'MSWin32' ? 'nul' : '/dev/null');
open(STDOUT, '>&', \*STDERR);
binmode $_ for $requests, $answers;
select $answers; $| = 1; select STDOUT; $| = 1;

sub receive {
  local $/ = "\n";
  my $length = <$requests>;
  defined $length or exit;
  read($requests, my $message, $length);
  utf8::decode($message);
  return length $message ? split(/\0/, $message, -1) : ('');
}

sub answer {
  my $message = join "\0", map { (my $field = defined $_ ? $_ : '') =~ tr/\0//d; $field } @_;
  utf8::encode($message);
  local ($,, $\);
  print {$answers} length($message), "\n", $message;
}

sub variable {
  my ($name) = @_;
  my $value = ${"main::$name"};
  my $hash = ref $value eq 'HASH' ? $value : %{"main::$name"} ? \%{"main::$name"} : undef;
  my $array = ref $value eq 'ARRAY' ? $value : @{"main::$name"} ? \@{"main::$name"} : undef;
  return ($name, 'hash', 2 * keys(%$hash), %$hash) if $hash;
  return ($name, 'array', scalar @$array, @$array) if $array;
  return defined $value ? ($name, 'scalar', 1, $value) : ();
}

my ($path, $source, %presets) = receive();
my %perls_own = map { $_ => 1 } keys %main::, 'INC', 'SIG', 'ENV';
${"main::$_"} = $presets{$_} for keys %presets;
$LaTeX::ToUnicode::endcw = qr/(?<=[a-zA-Z])(?![a-zA-Z])\s*/;
*{$_} = sub { } for 'LaTeX::ToUnicode::debug', 'main::debug';

$path =~ tr/"\n//d;
utf8::upgrade($source);
if (my $error = run_configuration(qq{package main;\n#line 1 "$path"\n$source})) {
  utf8::decode($error = "$error");
  answer('failed', $error);
  exit;
}

my $hook_name = 'LaTeX_ToUnicode_convert_hook';
my $hook = defined &{"main::$hook_name"} ? \&{"main::$hook_name"} : undef;
my @names = grep { /^[A-Za-z]\w*$/ && !$perls_own{$_} } sort keys %main::;
my @misspelt_hooks = grep { /hook/i && /convert/i && $_ ne $hook_name && defined &{"main::$_"} } @names;
answer('loaded', (map { variable($_) } @names), map { ($_, 'hook', 0) } $hook ? $hook_name : @misspelt_hooks);
$hook ||= \&{"main::$misspelt_hooks[0]"};

while (1) {
  for my $text (receive()) {
    my $result = eval { $hook->($text, {entities => 1}) };
    answer(defined $result ? "+$result" : '-' . ($@ || 'it returned nothing; end it with "return $text;"'));
  }
}
