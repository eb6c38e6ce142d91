package hsprint

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var keywords = setOf(`case class data default deriving do else forall foreign if import in infix infixl infixr
	instance let module newtype of then type where _ .. : :: = \ | <- -> @ ~ =>`)

// needed are the library's names that the printer writes for the core's own constructs.
var needed = setOf(`+ - * quot rem div mod == /= === =/= < <= > >= && || not seq error undefined otherwise
	fromInteger toInteger ord chr fromEnum toUpper toLower toTitle generalCategory
	isUpper isLower isAlpha isAlphaNum isSpace isPunctuation isSymbol isPrint`)

// unusable reports whether a variable or a function cannot have the name.
func unusable(name string) bool {
	if isOperator(name) {
		return keywords[name] || needed[name] || strings.ContainsFunc(name, isWordy)
	}
	return keywords[name] || needed[name] || name != identifier(name)
}

func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune(`!#$%&*+./<=>?@\^|-~:`, r)
	}
	return unicode.IsSymbol(r) || unicode.IsPunct(r)
}

func isWordy(r rune) bool {
	return r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// isOperator reports whether a name, which may be qualified, is written between its operands.
func isOperator(name string) bool {
	last, _ := utf8.DecodeLastRuneInString(name)
	return name != "" && isSymbol(last)
}

// prefix returns a name as it is written before its arguments.
func prefix(name string) string {
	if isOperator(name) {
		return "(" + name + ")"
	}
	return name
}

var operatorWords = map[string]string{
	"++": "append", "!!": "index", ".": "compose", "$": "apply", "$!": "apply", "^": "power", `\\`: "difference",
	"==": "equal", "/=": "unequal", "<": "less", "<=": "atMost", ">": "greater", ">=": "atLeast", "&&": "both", "||": "oneOf",
	"+": "plus", "-": "minus", "*": "times", ">>=": "bind", "=<<": "bind", ">>": "andThen", "*>": "andThen", "<*": "before",
	"===": "same", "<$>": "fmap", "<*>": "ap", "<|>": "orElse", "<>": "combine",
}

// identifier returns a name of letters and digits for any name, such as append1 for ++1.
func identifier(name string) string {
	rest := strings.TrimLeftFunc(name, isSymbol)
	symbols := name[:len(name)-len(rest)]
	rest = strings.Map(func(r rune) rune {
		if isWordy(r) {
			return r
		}
		return -1
	}, rest)
	if initial, _ := utf8.DecodeRuneInString(rest); symbols != "" || rest != "" && initial != '_' && !unicode.IsLetter(initial) {
		return cmp.Or(operatorWords[symbols], "op") + rest
	}
	return rest
}

func isPreludeConstructor(name string) bool {
	return slices.Contains([]string{"False", "True", "Nothing", "Just", "Left", "Right", "LT", "EQ", "GT"}, name)
}

// isPreludeType holds for the Prelude's classes too.
func isPreludeType(name string) bool {
	return preludeNames[name] && unicode.IsUpper(rune(name[0])) && !isPreludeConstructor(name)
}

// preludeNames is all that GHC's Prelude exports, to be hidden where a module defines the same.
var preludeNames = setOf(`!! $ $! && * ** *> + ++ - . / /= < <$ <$> <* <*> <= <> =<< == > >= >> >>= ^ ^^ ||
	Applicative Bool Bounded Char Double EQ Either Enum Eq False FilePath Float Floating Foldable Fractional Functor GT IO
	IOError Int Integer Integral Just LT Left Maybe Monad MonadFail Monoid Nothing Num Ord Ordering Rational Read ReadS Real
	RealFloat RealFrac Right Semigroup Show ShowS String Traversable True Word abs acos acosh all and any appendFile asTypeOf
	asin asinh atan atan2 atanh break ceiling compare concat concatMap const cos cosh curry cycle decodeFloat div divMod drop
	dropWhile either elem encodeFloat enumFrom enumFromThen enumFromThenTo enumFromTo error errorWithoutStackTrace even exp
	exponent fail filter flip floatDigits floatRadix floatRange floor fmap foldMap foldl foldl1 foldr foldr1 fromEnum
	fromInteger fromIntegral fromRational fst gcd getChar getContents getLine head id init interact ioError isDenormalized
	isIEEE isInfinite isNaN isNegativeZero iterate last lcm length lex lines log logBase lookup map mapM mapM_ mappend max
	maxBound maximum maybe mconcat mempty min minBound minimum mod negate not notElem null odd or otherwise pi pred print
	product properFraction pure putChar putStr putStrLn quot quotRem read readFile readIO readList readLn readParen reads
	readsPrec realToFrac recip rem repeat replicate return reverse round scaleFloat scanl scanl1 scanr scanr1 seq sequence
	sequenceA sequence_ show showChar showList showParen showString shows showsPrec significand signum sin sinh snd span
	splitAt sqrt subtract succ sum tail take takeWhile tan tanh toEnum toInteger toRational traverse truncate uncurry
	undefined unlines until unwords unzip unzip3 userError words writeFile zip zip3 zipWith zipWith3`)
