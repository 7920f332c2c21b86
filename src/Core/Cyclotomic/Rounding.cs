using System.Numerics;

namespace ConvCodes.Cyclotomic;

/// <summary>Rounds exact numbers to doubles through long fixed-point ones, so that every machine gets the same bits whatever its cosine.</summary>
internal sealed class Rounding
{
    private const int Precision = 2048, MostExponent = 500;

    private readonly Dictionary<CyclotomicNumber, Complex> _known = [];
    private readonly (BigInteger Real, BigInteger Imaginary)[] _powers;

    public Rounding(CyclotomicField field)
    {
        // Each of Newton's steps for x^N = 1, x ← x − x(x^N − 1)/N, about doubles the 40 bits that are right at first.
        const int SeedBits = 50, Steps = 7;
        static BigInteger Fixed(double value) => new BigInteger(value * (1L << SeedBits)) << (Precision - SeedBits);
        int order = field.Order;
        (BigInteger Real, BigInteger Imaginary) root = (Fixed(Math.Cos(2 * Math.PI / order)), Fixed(Math.Sin(2 * Math.PI / order)));
        _powers = new (BigInteger, BigInteger)[order + 2];
        _powers[0] = (Fixed(1), 0);
        for (int step = 0; step <= Steps; step++)
        {
            for (int i = 1; i < _powers.Length; i++)
            {
                (BigInteger real, BigInteger imaginary) = _powers[i - 1];
                _powers[i] = ((real * root.Real - imaginary * root.Imaginary) >> Precision, (real * root.Imaginary + imaginary * root.Real) >> Precision);
            }
            root = (root.Real - (_powers[^1].Real - root.Real) / order, root.Imaginary - (_powers[^1].Imaginary - root.Imaginary) / order);
        }
    }

    /// <summary>The coefficients by power, row and column.</summary>
    public Complex[][][] Of(ExactMatrix matrix) => [.. Enumerable.Range(0, matrix.Degree + 1).Select(d => Enumerable.Range(0, matrix.Rows)
        .Select(i => Enumerable.Range(0, matrix.Columns).Select(j => Of(matrix[i, j, d])).ToArray()).ToArray())];

    private static int BitLength(BigInteger value)
    {
        byte[] bytes = BigInteger.Abs(value).ToByteArray();
        int length = 8 * (bytes.Length - 1);
        for (int top = bytes[^1]; top > 0; top /= 2)
            length++;
        return length;
    }

    private Complex Of(CyclotomicNumber number)
    {
        if (_known.TryGetValue(number, out Complex value))
            return value;
        CyclotomicNumber conjugate = number.Conjugate();
        return _known[number] = new(number.IsSame(-conjugate) ? 0 : Part(number, i => _powers[i].Real), number.IsSame(conjugate) ? 0 : Part(number, i => _powers[i].Imaginary));
    }

    private static double Part(CyclotomicNumber number, Func<int, BigInteger> ofPower)
    {
        const int KeptBits = 62, FractionBits = 52, Bias = 1023;
        BigInteger sum = number.Numerators.Select((factor, i) => factor * ofPower(i)).Aggregate(BigInteger.Add) / number.Denominator;
        int length = BitLength(sum);

        // The error of the sum is below the size of the numerators, so what is in range has hundreds of bits that are right.
        if (Math.Abs(length - Precision) > MostExponent || 32 * number.Words > Precision / 2)
        {
            throw new InvalidCodeException(Fault.Limit,
                Invariant($"A coefficient of the unit or its inverse is past the limit: from 2^-{MostExponent} to 2^{MostExponent}, and a fraction of {Precision / 2} bits."));
        }

        // The lowest bit stands for all that were dropped, so that the conversion rounds as if it saw them.
        long kept = (long)(BigInteger.Abs(sum) >> (length - KeptBits)) | 1;
        return sum.Sign * (double)kept * BitConverter.Int64BitsToDouble((long)(Bias + length - KeptBits - Precision) << FractionBits);
    }
}
