using System.Runtime.CompilerServices;

namespace ConvCodes.Search;

/// <summary>Inner products of packed vectors over any alphabet, from a table that takes as many symbols at once as fit a byte.</summary>
internal sealed class DotProducts
{
    private const int Row = Alphabet.MostSymbols;

    private readonly Divisor _piece;
    private readonly byte[] _products, _sums;

    public DotProducts(Ensemble ensemble, WorkBudget budget)
    {
        FiniteRing ring = ensemble.Alphabet.Ring;
        int size = ring.Size, piece = size;
        while (piece * size <= Math.Min(Row, ensemble.Columns))
            piece *= size;
        budget.Spend(8L * piece * piece);
        _piece = new(piece);
        _products = new byte[piece * Row];
        _sums = new byte[size * Row];
        for (int left = 0; left < piece; left++)
        {
            for (int right = 0; right < piece; right++)
                _products[left * Row + right] = (byte)ring.Sum(_products[left / size * Row + right / size], ring.Product(left % size, right % size));
        }
        for (int left = 0; left < size; left++)
        {
            for (int right = 0; right < size; right++)
                _sums[left * Row + right] = (byte)ring.Sum(left, right);
        }
    }

    /// <summary>The number of vectors that one look-up takes.</summary>
    public int Piece => _piece.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sum(int left, int right) => _sums[left * Row + right];

    /// <summary>The output of a column for a window of inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int column, int window)
    {
        int sum = 0;
        while (column != 0)
        {
            int restOfColumn = _piece.Quotient(column), restOfWindow = _piece.Quotient(window);
            sum = Sum(sum, _products[(column - restOfColumn * Piece) * Row + window - restOfWindow * Piece]);
            (column, window) = (restOfColumn, restOfWindow);
        }
        return sum;
    }
}
