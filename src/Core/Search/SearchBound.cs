namespace ConvCodes.Search;

/// <summary>A distance that no encoder of an ensemble exceeds. The targets fall from it, so a search proves no more than this is proven.</summary>
internal static class SearchBound
{
    /// <exception cref="InvalidCodeException">The bound is past the limit.</exception>
    public static int Of(SearchOptions options)
    {
        FiniteRing ring = options.Ring;
        int[] fields = [.. ring.Components.Select(component => component.Field.Size)];
        if (options.Weight == WeightKind.Hamming)
        {
            // The multiples of size/p in a code over Z_m are a copy of its residue code over F_p, with the same zeros.
            Limits.Check(fields.Min(field => Griesmer(options, field)), ShortWords.MostTarget, "The Griesmer bound of a search");
            return fields.Min(field => OverField(options, field));
        }

        // Each symbol of that copy is a multiple of size/p, and so weighs at most size/p · ⌊p/2⌋.
        int ofResidues = fields.Min(prime => ring.Size / prime * (prime / 2) * OverField(options, prime));

        // The multiples of one tap weigh at most ⌊size²/4⌋ together, and the lightest nonzero multiple of a row is no heavier than their mean.
        int ofOneRow = options.Outputs * (options.Memory + 1) * (ring.Size * ring.Size / 4) / (ring.Size - 1);
        int bound = Math.Min(ofResidues, ofOneRow);
        Limits.Check(bound, ShortWords.MostTarget, "The bound on the Lee distance of a search");
        return bound;
    }

    private static int Griesmer(SearchOptions options, int fieldSize) => DistanceBounds.Griesmer(options.Inputs, options.Outputs, options.Memory, fieldSize);

    private static int OverField(SearchOptions options, int fieldSize) => Math.Min(Griesmer(options, fieldSize),
        options.Systematic ? DistanceBounds.HellerSystematic(options.Inputs, options.Outputs, options.Memory, fieldSize) : int.MaxValue);
}
