using System.Buffers.Binary;
using ConvCodes.Frames;

namespace ConvCodes.Encoders;

/// <summary>
/// Turns a message u into the registers' inputs w = u / f, row by row and in place. What follows is then feed-forward, and zeros
/// after w are the tail that clears the registers.
/// </summary>
internal sealed class FeedbackDivider
{
    private readonly FiniteRing _ring;
    private readonly SymbolFormat _format;
    private readonly int _inputs, _wordBytes, _stateBytes;

    // For each row: how many symbols back each tap reads, and its negated coefficient.
    private readonly (int Back, int Factor)[][] _taps;

    // Packed bits divide a word at a time: the quotient is linear in the bytes of the word and of the state, 256 entries for each.
    private readonly ulong[]? _responses;

    public FeedbackDivider(CodePlan plan, SymbolFormat format)
    {
        (_ring, _format, _inputs) = (plan.Ring, format, plan.Inputs);
        _taps = new (int, int)[_inputs][];
        int longest = 0;
        for (int row = 0; row < _inputs; row++)
        {
            List<(int, int)> taps = [];
            for (int delay = 1; delay <= plan.RowDegrees[row]; delay++)
            {
                if (plan.FeedbackTap(row, delay) == 0)
                    continue;
                taps.Add((delay * _inputs, _ring.Negative(plan.FeedbackTap(row, delay))));
                longest = Math.Max(longest, delay);
            }
            _taps[row] = taps.ToArray();
        }
        int stepBytes = _inputs / Integers.Gcd(_inputs, 8);
        (_wordBytes, _stateBytes) = (8 / stepBytes * stepBytes, Integers.CeilingDivide(longest * _inputs, 8));
        if (format.IsPacked && _wordBytes > 0 && _stateBytes <= 8)
            _responses = Responses();
    }

    /// <summary>Divides whole steps that start at a byte of the buffer. The earlier quotients lie before it.</summary>
    public void Divide(Span<byte> buffer, int start, long symbols)
    {
        int done = _responses is null ? 0 : DivideWords(buffer, start, (int)(symbols >> 3));
        DivideSymbols(buffer, _format.SymbolsIn(start + done), symbols - _format.SymbolsIn(done));
    }

    private void DivideSymbols(Span<byte> buffer, long first, long count)
    {
        int row = 0;
        for (long index = first; index < first + count; index++, row = row + 1 == _inputs ? 0 : row + 1)
        {
            int sum = _format.Get(buffer, index);
            foreach ((int back, int factor) in _taps[row])
                sum = _ring.Size == 2 ? sum ^ _format.Get(buffer, index - back) : _ring.Sum(sum, _ring.Product(factor, _format.Get(buffer, index - back)));
            _format.Set(buffer, index, sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DivideWords(Span<byte> buffer, int start, int bytes)
    {
        ulong state = 0;
        foreach (byte earlier in buffer[(start - _stateBytes)..start])
            state = (state << 8) | earlier;
        ref ulong responses = ref MemoryMarshal.GetArrayDataReference(_responses!);
        (int done, int wordBytes, int stateBytes, int spare) = (0, _wordBytes, _stateBytes, 64 - 8 * _wordBytes);
        ulong next = bytes >= 8 ? BinaryPrimitives.ReadUInt64BigEndian(buffer[start..]) : 0, untouched = (1UL << spare) - 1;
        for (; done + 16 <= bytes; done += wordBytes)
        {
            // Reading ahead of the store keeps a short word's load from waiting on it.
            Span<byte> word = buffer.Slice(start + done, 16);
            ulong message = next;
            next = BinaryPrimitives.ReadUInt64BigEndian(word[wordBytes..]);
            ulong quotient = Response(ref responses, 0, message) ^ Response(ref responses, 1,
                message) ^ Response(ref responses, 2, message) ^ Response(ref responses, 3, message)
                ^ Response(ref responses, 4, message) ^ Response(ref responses, 5,
                    message) ^ Response(ref responses, 6, message) ^ Response(ref responses, 7, message);
            for (int b = 0; b < stateBytes; b++)
                quotient ^= Response(ref Unsafe.Add(ref responses, 8 * 256), b, state);
            state = spare == 0 ? quotient : (state << (64 - spare)) | (quotient >> spare);
            BinaryPrimitives.WriteUInt64BigEndian(word, quotient | (message & untouched));
        }
        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Response(ref ulong tables, int place, ulong word) => Unsafe.Add(ref tables, (nuint)(256 * place) + (byte)(word >> (8 * place)));

    private ulong[] Responses()
    {
        ulong[] tables = new ulong[256 * (8 + _stateBytes)];
        Span<byte> impulse = stackalloc byte[16];
        for (int bit = 8 * (8 - _wordBytes); bit < 8 * (8 + _stateBytes); bit++)
        {
            impulse.Clear();
            impulse[15 - bit / 8] = (byte)(1 << (bit % 8));
            DivideSymbols(impulse, 64, 8 * _wordBytes);
            Span<ulong> table = tables.AsSpan(bit / 8 * 256);
            for (int lower = 0; lower < 1 << (bit % 8); lower++)
                table[(1 << (bit % 8)) + lower] = table[lower] ^ BinaryPrimitives.ReadUInt64BigEndian(impulse[8..]);
        }
        return tables;
    }
}
