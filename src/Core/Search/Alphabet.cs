namespace ConvCodes.Search;

/// <summary>The ring and the weight of a search. A vector of symbols is packed as the digits of a number, in the base of the ring's size.</summary>
internal sealed class Alphabet
{
    /// <summary>The tables hold a symbol in a byte.</summary>
    public const int MostSymbols = 256;

    public Alphabet(FiniteRing ring, WeightKind weight)
    {
        if (!ring.IsField && ring is not ResidueRing)
            throw new InvalidCodeException(Fault.Conflict, $"A search is over a field or over Z_m, and {ring} is neither.");
        Limits.Check(ring.Size, MostSymbols, "The number of symbols in the alphabet of a search");
        if (weight is not (WeightKind.Hamming or WeightKind.Lee))
            throw new InvalidCodeException(Fault.Argument, Invariant($"The weight of a search is Hamming or Lee; received {(int)weight}."));
        if (weight == WeightKind.Lee && !LeeDistance.Applies(ring))
            throw new InvalidCodeException(Fault.Conflict, $"There is no such search: {LeeDistance.NotDefined(ring)}.");
        Ring = ring;
        IEnumerable<int> symbols = Enumerable.Range(0, ring.Size);
        Weights = [.. symbols.Select(symbol => ImplicitTrellis.WeightOf(symbol, ring.Size, weight == WeightKind.Lee ? ring.Size : 1))];
        Scalings = [.. symbols.Where(factor => symbols.All(symbol => Weights[ring.Product(factor, symbol)] == Weights[symbol]))];
    }

    public FiniteRing Ring { get; }

    public int Size => Ring.Size;

    /// <summary>Each symbol's weight.</summary>
    public int[] Weights { get; }

    /// <summary>The factors that change no symbol's weight, 1 first: every unit for the Hamming weight, and ±1 for Lee's.</summary>
    public int[] Scalings { get; }

    public int Scale(int packed, int factor)
    {
        int scaled = 0;
        for (int place = 1; packed != 0; packed /= Size, place *= Size)
            scaled += place * Ring.Product(packed % Size, factor);
        return scaled;
    }

    /// <summary>The distinct scalings of a vector, itself first.</summary>
    public int[] Multiples(int packed) => [.. Scalings.Select(factor => Scale(packed, factor)).Distinct()];

    /// <summary>How many those are. Over a field no factor but 1 fixes a vector other than zero.</summary>
    public int MultipleCount(int packed) => packed == 0 ? 1 : Ring.IsField ? Scalings.Length : Multiples(packed).Length;

    /// <summary>Whether a vector is the one that stands for all its scalings.</summary>
    public bool IsLeastMultiple(int packed) => Array.TrueForAll(Scalings, factor => Scale(packed, factor) >= packed);
}
