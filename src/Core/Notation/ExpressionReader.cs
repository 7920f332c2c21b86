namespace ConvCodes.Notation;

/// <summary>Evaluates one entry by recursive descent. Nesting is bounded by <see cref="TokenText"/>.</summary>
/// <param name="text">The tokens.</param>
/// <param name="ring">The ring; a plain ring comes with the trivial group.</param>
/// <param name="variables">The letters that name the indeterminate.</param>
/// <param name="budget">Bounds the arithmetic.</param>
internal sealed class ExpressionReader(TokenText text, GroupRing ring, string variables, WorkBudget budget)
{
    // Room above the memory limit for terms that cancel.
    private const int MostDegree = 4 * Limits.Memory;

    private int _position, _end;

    private FiniteRing Scalars => ring.Field;

    public Fraction Read(TokenRange range)
    {
        if (range.IsEmpty)
            throw text.Error("There is nothing to read.", range);
        (int position, int end) = (_position, _end);
        (_position, _end) = range;
        Fraction value = Sum();
        if (_position < _end)
            throw text.Error($"{text.Quote(_position)} cannot stand inside an entry.", _position);
        (_position, _end) = (position, end);
        return value;
    }

    private Fraction Sum()
    {
        int start = _position;
        Fraction sum = Product();
        while (_position < _end && text[_position].IsSign)
            sum = Checked(sum.Plus(Product()), start);
        return sum;
    }

    private Fraction Product()
    {
        int start = _position;
        Fraction product = SignedPower();
        while (_position < _end)
        {
            Fraction factor;
            if (Accept(TokenKind.Times))
            {
                factor = SignedPower();
            }
            else if (Accept(TokenKind.Divide))
            {
                factor = Divisor(text[start].IsSign ? start + 1 : start);
            }
            else if (text[_position].StartsFactor)
            {
                CheckJuxtaposition(start);
                factor = SignedPower();
            }
            else
            {
                break;
            }
            product = Multiply(product, factor, start);
        }
        return product;
    }

    private Fraction Divisor(int dividend)
    {
        int start = _position;
        Fraction divisor = SignedPower();
        bool lostBrackets = _position == start + 1 && text[start] is { Kind: TokenKind.Number, Value: 1 };
        if (_position < _end && (text[_position].StartsFactor || (lostBrackets && text[_position].IsSign)))
        {
            string top = text.Spelling(new(dividend, start - 1)), bottom = text.Spelling(new(start, _position)), rest = text.Spelling(new(_position, _end));
            throw text.Ambiguity(new(dividend, _end), Quoting.Quote($"({top}/{bottom}){rest}"), Quoting.Quote($"{top}/({bottom}{rest})"));
        }
        return Invert(divisor, new(start, _position));
    }

    private void CheckJuxtaposition(int start)
    {
        Token previous = text[_position - 1], next = text[_position];
        var pair = new TokenRange(_position - 1, _position + 1);
        if (next is { Kind: TokenKind.Number, Spaced: false } && previous.Kind == TokenKind.Letter)
        {
            string number = text.Spelling(new(_position, _position + 1));
            throw text.Ambiguity(pair, Quoting.Quote($"{previous.Symbol}^{number}"), Quoting.Quote($"{number}*{previous.Symbol}"));
        }
        bool twoNumbers = next.Kind == TokenKind.Number && previous.Kind == TokenKind.Number;
        if (next.Spaced && (twoNumbers || (text.SpacesSeparate && !text.IsCoefficient(_position - 1))))
            throw text.Ambiguity(new(start, text.Skip(_position)), "a product (write '*')", "two entries (separate them outside any brackets)");
    }

    private Fraction SignedPower()
    {
        bool negative = false;
        for (; _position < _end && text[_position].IsSign; _position++)
            negative ^= text[_position].Kind == TokenKind.Minus;
        int start = _position;
        Fraction value = Atom();
        if (Accept(TokenKind.Caret))
        {
            int exponent = Exponent();
            if (_position < _end && text[_position].Kind == TokenKind.Caret)
                throw text.Ambiguity(new(start, _end), "(x^a)^b", "x^(a^b)");
            value = Pow(exponent < 0 ? Invert(value, new(start, _position)) : value, Math.Abs(exponent), start);
        }
        return negative ? value.Negated() : value;
    }

    private int Exponent()
    {
        int caret = _position - 1;
        bool bracketed = Accept(TokenKind.Open), negative = Accept(TokenKind.Minus);
        int number = _position;
        if (!Accept(TokenKind.Number) || (bracketed && !Accept(TokenKind.Close)))
            throw text.Error("An exponent must be a whole number.", new TokenRange(caret, Math.Min(_end, _position + 1)));
        return negative ? -ValueOf(number) : ValueOf(number);
    }

    private Fraction Atom()
    {
        if (_position == _end)
            throw text.Error($"Something is missing after {text.Quote(_position - 1)}.", _position - 1);
        int index = _position;
        _position = text.Skip(index);
        switch (text[index].Kind)
        {
            case TokenKind.Number:
                return Constant(Number(index));
            case TokenKind.Letter:
                return Letter(index);
            case TokenKind.Open when _position == index + 2:
                throw text.Error("The brackets are empty.", new TokenRange(index, _position));
            case TokenKind.Open:
                return Cycle(new(index, _position)) ?? Read(new(index + 1, _position - 1));
            case TokenKind.Fraction when IsOpen(_position) && IsOpen(text.Skip(_position)):
                Fraction numerator = Atom();
                int start = _position;
                return Multiply(numerator, Invert(Atom(), new(start, _position)), index);
            case TokenKind.Fraction:
                throw text.Error(@"\frac needs two arguments in braces.", index);
            default:
                throw text.Error($"A number, a letter or a bracket is expected, not {text.Quote(index)}.", index);
        }
    }

    private int Number(int index)
    {
        int value = ValueOf(index), residue = value % Scalars.Characteristic;
        if (value == residue || (Scalars is ResidueRing && Scalars.Size > 2))
            return residue;
        if (Scalars.Size == 2)
            throw text.Error($"F2 has only the numbers 0 and 1, not {text.Quote(index)}. Octal taps belong in [Octal], and another ring needs [Ring].", index);
        if (value < Scalars.Size)
            throw text.Ambiguity(new(index, index + 1), Invariant($"the integer, which is {residue} in {Scalars},"),
                $"the symbol of that number, '{Scalars.Format(value)}'");
        return residue;
    }

    private Fraction Letter(int index)
    {
        Token token = text[index];
        if (variables.Contains(token.Symbol))
            return Fraction.Of(ring, Polynomial.Monomial(Scalars, 1, 1));
        if (token.Symbol == 'w' && Scalars.Modulus is not null)
            return Constant(Scalars.Root);
        if (token.Symbol == 'v' && Scalars is SplitRing split)
            return Constant(split.V);
        if (ring.Group.Generators.TryGetValue(token.Symbol, out int generator))
            return Fraction.Of(ring, Polynomial.One(Scalars), generator);
        if (token.Symbol == 'e' && ring.HasGroup)
        {
            if (token.Value < 1 || token.Value > ring.Idempotents.Count)
                throw text.Error(Invariant(
                    $"The primitive central idempotents of {ring} are e1 to e{ring.Idempotents.Count}; there is no {text.Quote(index)}."), index);
            return new(Array.ConvertAll(ring.Idempotents[token.Value - 1], c => Polynomial.Constant(Scalars, c)), Polynomial.One(Scalars));
        }
        string scalars = (Scalars.Modulus is null ? "" : "w") + (Scalars is SplitRing ? "v" : "");
        string letters = string.Join(", ", variables.Concat(scalars).Concat(ring.Group.Generators.Keys));
        string hint = token.Symbol switch
        {
            'w' => Invariant($" w is the generator of an extension field, such as F{(Scalars.Characteristic < 256 && Scalars.IsField ? Scalars.Characteristic * Scalars.Characteristic : 4)}."),
            'v' => " v belongs to a ring such as F2+vF2.",
            _ => "",
        };
        throw text.Error($"{text.Quote(index)} has no meaning over {ring}, where {(letters.Length == 0 ? "only numbers can stand here" : "the letters are " + letters)}.{hint}", index);
    }

    private Fraction? Cycle(TokenRange brackets)
    {
        Token[] inside = [.. Enumerable.Range(brackets.Start + 1, brackets.End - brackets.Start - 2).Select(i => text[i])];
        if (!ring.Group.Factors.Any(factor => factor.Kind == 'S') || !inside.All(token => token.Kind is TokenKind.Number or TokenKind.Comma))
            return null;
        int[] points = [.. inside.Where(token => token.Kind == TokenKind.Number).Select(token => token.Value)];
        if (points is [>= 12 and int joined])
            throw text.Ambiguity(brackets, "a number (drop the brackets)", $"the cycle ({string.Join(",", Invariant($"{joined}").AsEnumerable())})");
        if (points.Length < 2)
            return null;
        int? element = points.Distinct().Count() == points.Length ? ring.Group.Cycle(points) : null;
        return Fraction.Of(ring, Polynomial.One(Scalars), element ?? throw text.Error($"{text.Quote(brackets)} is no cycle of {ring.Group.Name}.", brackets));
    }

    private Fraction Invert(Fraction value, TokenRange range)
    {
        int element = Array.FindIndex(value.Numerators, n => !n.IsZero);
        if (element < 0)
            throw text.Error($"Cannot divide by {text.Quote(range)}, which is zero in {Scalars}.", range);
        if (value.Numerators.Count(n => !n.IsZero) > 1)
            throw text.Error($"Cannot divide by {text.Quote(range)}: it is a sum of several group elements.", range);
        Polynomial divisor = value.Numerators[element];
        if (!Scalars.IsUnit(divisor[divisor.Delay]))
            throw text.Error($"Cannot divide by {text.Quote(range)}: {Scalars.Format(divisor[divisor.Delay])} is a zero divisor in {Scalars}.", range);
        return (Fraction.Of(ring, value.Denominator, ring.Group.Inverse(element)) with { Denominator = divisor }).Reduced();
    }

    private Fraction Pow(Fraction value, int exponent, int start)
    {
        Fraction result = Constant(1);
        for (; exponent > 0; exponent /= 2)
        {
            if (exponent % 2 == 1)
                result = Multiply(result, value, start);
            if (exponent > 1)
                value = Multiply(value, value, start);
        }
        return result;
    }

    private Fraction Multiply(Fraction left, Fraction right, int start) =>
        Checked(new Fraction(ring.Multiply(left.Numerators, right.Numerators, budget), left.Denominator * right.Denominator).Reduced(), start);

    private Fraction Checked(Fraction value, int start)
    {
        int degree = value.Degree + 8;
        budget.Spend((long)ring.Order * degree * (value.Denominator.IsOne ? 1 : 4 * degree));
        var range = new TokenRange(start, _position);
        return value.Degree <= MostDegree ? value
            : throw text.Error(Invariant($"The degree of {text.Quote(range)} is past the limit: the memory is at most {Limits.Memory}."), range, Fault.Limit);
    }

    private int ValueOf(int index) => text[index].Value < int.MaxValue ? text[index].Value
        : throw text.Error(Invariant(
            $"{text.Quote(index)} is too large; the limit for a number is {int.MaxValue - 1}, and for the memory {Limits.Memory}."), index, Fault.Limit);

    private Fraction Constant(int value) => Fraction.Of(ring, Polynomial.Constant(Scalars, value));

    private bool IsOpen(int index) => index < _end && text[index].Kind == TokenKind.Open;

    private bool Accept(TokenKind kind)
    {
        bool found = _position < _end && text[_position].Kind == kind;
        _position += found ? 1 : 0;
        return found;
    }
}
