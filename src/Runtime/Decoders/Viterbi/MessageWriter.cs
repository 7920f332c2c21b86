using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using ConvCodes.Encoders;
using ConvCodes.Frames;

namespace ConvCodes.Decoders.Viterbi;

/// <summary>Turns a stretch of decoded path into message symbols, and weighs it against what was received by encoding it again.</summary>
internal sealed class MessageWriter(ViterbiPlan plan)
{
    private readonly AlignedBuffer _inputs = new(), _products = new();
    private readonly SymbolFormat _format = SymbolFormat.Of(plan.Trellis.Plan.Ring);
    private readonly int _inputBytes = plan.Mother.InputBytes, _historyBytes = plan.Mother.InputBytes * plan.Trellis.Plan.Memory;
    private int _capacity, _steps;

    private Span<byte> Inputs => MemoryMarshal.CreateSpan(ref _inputs.First<byte>(), _historyBytes + (_capacity + Convolver.PaddingGroups) * _inputBytes);

    /// <summary>Starts a stretch of at most so many steps in a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int state, int steps)
    {
        Trellis trellis = plan.Trellis;
        (_capacity, _steps) = (steps, 0);
        Span<byte> inputs = _inputs.Reserve<byte>(_historyBytes + (long)(steps + Convolver.PaddingGroups) * _inputBytes);
        for (int age = trellis.Plan.Memory, index = 0; age > 0; age--)
        {
            for (int row = 0; row < trellis.Plan.Inputs; row++)
                _format.Set(inputs, index++, trellis.Remembered(state, row, age));
        }
    }

    /// <summary>Adds steps of an engine's recorded path.</summary>
    public void Append(ViterbiEngine engine, int lane, int first, int end)
    {
        engine.Emit(lane, first, end, Inputs[(_historyBytes + _steps * _inputBytes)..]);
        _steps += end - first;
    }

    /// <summary>Adds steps whose inputs were emitted earlier.</summary>
    public void Append(ReadOnlySpan<byte> inputs)
    {
        inputs.CopyTo(Inputs[(_historyBytes + _steps * _inputBytes)..]);
        _steps += inputs.Length / _inputBytes;
    }

    /// <summary>Writes the part of the stretch that is message.</summary>
    /// <param name="firstStep">Where in the whole sequence the stretch starts.</param>
    /// <param name="sink">Where the message goes.</param>
    /// <param name="values">What was received during the stretch.</param>
    /// <param name="moreValues">The rest of that, if it lies in two places.</param>
    public DecodeResult Finish(long firstStep, in MessageSink sink, ReadOnlySpan<byte> values, ReadOnlySpan<byte> moreValues = default)
    {
        Trellis trellis = plan.Trellis;
        Span<byte> products = _products.Reserve<byte>((long)(_steps + Convolver.PaddingGroups) * Math.Max(_inputBytes, plan.Mother.OutputBytes));
        plan.Mother.RunPadded(Inputs, _historyBytes, _steps, products);
        DecodeResult result = Weigh(products, values);
        if (!moreValues.IsEmpty)
            result += Weigh(products[(int)_format.BytesFor(values.Length / trellis.ValueBytes)..], moreValues);

        plan.Feedback?.RunPadded(Inputs, _historyBytes, _steps, products);
        long start = firstStep * trellis.Plan.Inputs;
        int count = (int)Math.Clamp(sink.End - start, 0, (long)_steps * trellis.Plan.Inputs);
        ReadOnlySpan<byte> message = (plan.Feedback is null ? Inputs[_historyBytes..] : products)[..(int)_format.BytesFor(count)];
        if (sink.Format.IsPacked)
            Pack(message, sink.Bytes, start - sink.First);
        else if (count > 0)
            message.CopyTo(sink.Bytes[(int)_format.BytesFor(start - sink.First)..]);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ReadOnlySpan<byte> bits, Span<byte> bytes, long start)
    {
        int i = 0;
        for (; i < bits.Length && ((start + i) & 7) != 0; i++)
            SymbolFormat.Packed.Set(bytes, start + i, bits[i]);
        for (; Vector256.IsHardwareAccelerated && i + 32 <= bits.Length; i += 32)
        {
            Vector256<byte> reversed = Vector256.Shuffle(Vector256.Create(bits[i..]),
                Vector256.Create(0x0001020304050607, 0x08090A0B0C0D0E0F, 0x1011121314151617, 0x18191A1B1C1D1E1F).AsByte());
            BinaryPrimitives.WriteUInt32LittleEndian(bytes[(int)((start + i) >> 3)..], (reversed.AsUInt16() << 7).AsByte().ExtractMostSignificantBits());
        }
        for (; i + 8 <= bits.Length; i += 8)
            bytes[(int)((start + i) >> 3)] = (byte)((BinaryPrimitives.ReadUInt64LittleEndian(bits[i..]) * 0x8040201008040201) >> 56);
        for (; i < bits.Length; i++)
            SymbolFormat.Packed.Set(bytes, start + i, bits[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DecodeResult WeighBits(ReadOnlySpan<byte> bits, ReadOnlySpan<byte> soft)
    {
        (long corrected, long metric, int i) = (0, 0, 0);
        ReadOnlySpan<Vector<sbyte>> sent = MemoryMarshal.Cast<byte, Vector<sbyte>>(bits), received = MemoryMarshal.Cast<byte, Vector<sbyte>>(soft);
        while (Vector.IsHardwareAccelerated && i < received.Length)
        {
            // So few vectors cannot overflow a lane's signed count, or its 16-bit sum.
            Vector<sbyte> counts = default;
            Vector<ushort> sizes = default;
            for (int end = Math.Min(received.Length, i + sbyte.MaxValue); i < end; i++)
            {
                Vector<sbyte> value = received[i], ones = -sent[i],
                    wrong = Vector.AndNot(Vector.LessThan(value ^ ones, default), Vector.Equals(value, default));
                counts -= wrong;
                sizes += PairSums(Vector.Abs(value) & wrong);
            }
            Vector.Widen(sizes, out Vector<uint> low, out Vector<uint> high);
            (corrected, metric) = (corrected + Vector.Sum(PairSums(counts)), metric + Vector.Sum(low + high));
        }
        for (i *= Vector<byte>.Count; i < soft.Length; i++)
        {
            int cost = -ScalarMetricLanes.NegativePart((sbyte)soft[i] * (1 - 2 * bits[i]));
            (corrected, metric) = (corrected + (-cost >>> 31), metric + cost);
        }
        return new(corrected, metric);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> PairSums(Vector<sbyte> bytes) =>
        (Vector.AsVectorUInt16(bytes) >> 8) + (Vector.AsVectorUInt16(bytes) & new Vector<ushort>(255));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DecodeResult WeighSymbols(ReadOnlySpan<byte> symbols, ReadOnlySpan<byte> values, int valueBytes)
    {
        int corrected = 0, erasure = (1 << (8 * valueBytes)) - 1;
        for (int i = 0, at = 0; at < values.Length; i++)
        {
            int value = values[at++];
            for (int b = 1; b < valueBytes; b++)
                value |= values[at++] << (8 * b);
            corrected += (value != erasure) & (value != _format.Get(symbols, i)) ? 1 : 0;
        }
        return new(corrected, corrected);
    }

    private DecodeResult Weigh(ReadOnlySpan<byte> sent, ReadOnlySpan<byte> values) =>
        plan.Trellis.IsBinary ? WeighBits(sent, values) : WeighSymbols(sent, values, plan.Trellis.ValueBytes);
}
