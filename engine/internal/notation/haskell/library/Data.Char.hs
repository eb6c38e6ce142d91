-- | Characters: their codes, their kinds and their cases, for all of Unicode 12.1.
module Data.Char
  ( Char, ord, chr, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint
  , isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, toUpper, toLower, toTitle
  , digitToInt, intToDigit, showLitChar, lexLitChar, readLitChar
  ) where

-- * Codes

-- | The code point of a character.
ord :: Char -> Int
ord = primConvert

-- | The character with a code point. It fails outside 0 to 1114111.
chr :: Int -> Char
chr = primConvert

-- * Kinds

-- | Unicode's classification of characters.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

-- | Where Unicode puts a character.
generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primGeneralCategory c)

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories first final c = fromEnum first <= n && n <= fromEnum final
  where n = primGeneralCategory c

-- | Whether it is a capital letter, in any alphabet.
isUpper :: Char -> Bool
isUpper c = primIsUpper c == 1

-- | Whether it is a small letter, in any alphabet.
isLower :: Char -> Bool
isLower c = primIsLower c == 1

-- | Whether it is a letter, in any script.
isAlpha :: Char -> Bool
isAlpha c = primIsAlpha c == 1

-- | The same as isAlpha.
isLetter :: Char -> Bool
isLetter c = isAlpha c

-- | Whether it is a letter or a numeral, in any script.
isAlphaNum :: Char -> Bool
isAlphaNum c = primIsAlphaNum c == 1

-- | Whether it is a space of any width, a tab, or the end of a line or a page.
isSpace :: Char -> Bool
isSpace c = primIsSpace c == 1

-- | Whether it is a stop, a dash, a bracket, a quote or the like.
isPunctuation :: Char -> Bool
isPunctuation c = primIsPunctuation c == 1

-- | Whether it is a mathematical sign, a currency or another symbol.
isSymbol :: Char -> Bool
isSymbol c = primIsSymbol c == 1

-- | Whether it can be seen, or is a space.
isPrint :: Char -> Bool
isPrint c = primIsPrint c == 1

-- | Whether it is an accent or the like, which joins the character before it.
isMark :: Char -> Bool
isMark c = inCategories NonSpacingMark EnclosingMark c

-- | Whether it is a numeral, in any script.
isNumber :: Char -> Bool
isNumber c = inCategories DecimalNumber OtherNumber c

-- | Whether it is one of Unicode's spaces, or its separator of lines or of paragraphs.
isSeparator :: Char -> Bool
isSeparator c = inCategories Space ParagraphSeparator c

-- | Whether it is one of the control codes of Latin-1.
isControl :: Char -> Bool
isControl c = c < ' ' || c >= '\DEL' && c < '\160'

-- | Whether it is one of 0 to 9.
isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

-- | Whether it is one of 0 to 7.
isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

-- | Whether it is a digit or one of a to f, in either case.
isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

-- | Whether its code is below 128.
isAscii :: Char -> Bool
isAscii c = c < '\128'

-- | Whether its code is below 256.
isLatin1 :: Char -> Bool
isLatin1 c = c < '\256'

-- | Whether it is one of A to Z.
isAsciiUpper :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'

-- | Whether it is one of a to z.
isAsciiLower :: Char -> Bool
isAsciiLower c = c >= 'a' && c <= 'z'

-- * Cases

-- | The capital of a letter that has one. Any other character stays as it is.
toUpper :: Char -> Char
toUpper c = primToUpper c

-- | The small form of a letter that has one. Any other character stays as it is.
toLower :: Char -> Char
toLower c = primToLower c

-- | The form of a letter that starts a word. It differs from the capital for a few ligatures.
toTitle :: Char -> Char
toTitle c = primToTitle c

-- * Digits

-- | The value of a hexadecimal digit. It fails on any other character.
digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - 87
  | c >= 'A' && c <= 'F' = ord c - 55
  | otherwise = error "Char.digitToInt: not a digit"

-- | The digit for one of 0 to 15, with small letters past 9.
intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error "Char.intToDigit: not a digit"
  | n < 10 = chr (n + 48)
  | otherwise = chr (n + 87)

-- * Literals

-- | Writes a character as it stands in a literal, without the quotes.
showLitChar :: Char -> ShowS
showLitChar c s = escaped c s

-- | Reads one character or escape from the start of a text.
readLitChar :: ReadS Char
readLitChar text = [(c, skipEmpty rest) | (c, rest) <- firstLiteral text]
  where
    skipEmpty ('\\' : '&' : rest) = skipEmpty rest
    skipEmpty rest = rest

-- | Splits one character or escape, as it is spelt, off the start of a text.
lexLitChar :: ReadS String
lexLitChar text =
  [(take (length text - length rest) text, after) | (_, rest) <- firstLiteral text, (_, after) <- readLitChar text]

-- * Primitives
--
-- Residua's core has Unicode's tables. Its answers are 1 for yes and 0 for no.

primGeneralCategory :: a -> Int
primIsUpper :: a -> Int
primIsLower :: a -> Int
primIsAlpha :: a -> Int
primIsAlphaNum :: a -> Int
primIsPunctuation :: a -> Int
primIsSymbol :: a -> Int
primIsPrint :: a -> Int
primToUpper :: a -> a
primToLower :: a -> a
primToTitle :: a -> a
