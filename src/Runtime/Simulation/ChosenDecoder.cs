namespace ConvCodes;

/// <summary>Decodes the frames of one format with a decoder of any family. For one thread.</summary>
internal sealed class ChosenDecoder
{
    private readonly MapDecoder? _map;
    private readonly ListDecoder? _list;
    private readonly SequentialDecoder? _sequential;
    private readonly MessageCheck _accept;
    private readonly FrameLayout _layout;
    private readonly float[] _output, _posterior, _priors;
    private readonly byte[] _bits, _packed;

    public ChosenDecoder(FrameCodec frame, DecoderChoice choice)
    {
        Frame = frame;
        Choice = choice;
        _layout = new(frame.Codec.Plan, frame.Format, WorkBudget.Unlimited());
        Check();
        _map = choice.Kind is DecoderKind.Map or DecoderKind.MaxLog
            ? new(frame.Codec, choice.Kind == DecoderKind.Map ? MapAlgorithm.LogMap : MapAlgorithm.MaxLog)
            : null;
        _list = choice.Kind == DecoderKind.List ? new(frame.Codec) : null;
        _sequential = choice.Kind == DecoderKind.Sequential ? new(frame.Codec) : null;
        _output = new float[_layout.Positions is null ? 0 : _layout.OutputLength];
        _packed = new byte[frame.DataLength];

        // These decoders take whole steps, so the bits that fill the last one are known zeros.
        _bits = new byte[_layout.MessageSteps * frame.Codec.Plan.Inputs];
        _posterior = new float[_map is null ? 0 : _bits.Length];
        _priors = new float[_bits.Length > Length ? _posterior.Length : 0];
        _priors.AsSpan(Math.Min(Length, _priors.Length)).Fill(float.PositiveInfinity);
        _accept = bits => !bits[Length..].ContainsAnyExcept((byte)0) && choice.Crc?.Check(bits[..Length]) != false;
    }

    public FrameCodec Frame { get; }

    public DecoderChoice Choice { get; }

    /// <summary>The message bits before any CRC.</summary>
    public int DataLength => Length - (Choice.Crc?.Width ?? 0);

    /// <summary>The ratios of the last message, if the decoder gives them.</summary>
    public ReadOnlySpan<float> Posterior => _posterior;

    private int Length => Frame.Format.MessageLength;

    /// <summary>False if the decoder gave up or the CRC fails.</summary>
    /// <param name="soft">One for each sent bit; log-likelihood ratios where the choice needs them.</param>
    /// <param name="bits">Receives the message, CRC included; zeros if the decoder gave up.</param>
    /// <param name="cancellation">Stops long work.</param>
    public bool Decode(ReadOnlySpan<float> soft, Span<byte> bits, CancellationToken cancellation)
    {
        bool isFinished = true;
        if (_map is not null)
        {
            _map.Decode(InCodeOrder(soft), _posterior, _priors, default, _layout.Termination, cancellation);
            for (int i = 0; i < _bits.Length; i++)
                _bits[i] = _posterior[i] < 0 ? (byte)1 : (byte)0;
        }
        else if (_list is not null)
        {
            _list.Decode(InCodeOrder(soft), _bits, _accept, Choice.MaxCandidates, _layout.Termination, cancellation);
        }
        else if (_sequential is not null)
        {
            Array.Clear(_bits);
            isFinished = _sequential.TryDecode(InCodeOrder(soft), _bits, Choice.WorkLimit, cancellation);
        }
        else
        {
            Frame.DecodeSoft(soft, _packed);
            PackedBits.Unpack(_packed, _bits.AsSpan(0, Length), Frame.Format.BitOrder);
        }
        _bits.AsSpan(0, Length).CopyTo(bits);
        return isFinished && _accept(_bits);
    }

    /// <summary>How far the frame of a message is from what was received.</summary>
    public DecodeResult Compare(ReadOnlySpan<float> soft, ReadOnlySpan<byte> bits)
    {
        // Only the Viterbi decoder knows the state that such a frame started in.
        if (Frame.Format.UnknownStart)
            return Frame.DecodeSoft(soft, _packed);
        PackedBits.Pack(bits, _packed, Frame.Format.BitOrder);
        byte[] sent = PackedBits.Unpack(Frame.Encode(_packed), soft.Length, Frame.Format.BitOrder);
        (long corrected, long erased, double metric, float scale) = (0, 0, 0, SoftValues.ScaleOf(soft));
        for (int i = 0; i < soft.Length; i++)
        {
            float agreement = soft[i] * (1 - 2 * sent[i]);
            erased += agreement is 0 or float.NaN ? 1 : 0;
            corrected += agreement < 0 ? 1 : 0;
            metric += agreement < 0 ? Math.Min(-agreement * scale, sbyte.MaxValue) : 0;
        }
        return new(corrected, (long)Math.Round(metric)) { ReceivedSymbols = soft.Length, ErasedSymbols = erased };
    }

    private void Check()
    {
        string? fault = !Enum.IsDefined(Choice.Kind) ? Invariant($"{(int)Choice.Kind} is no member of DecoderKind.")
            : Choice is { Kind: DecoderKind.List, Crc: null } ? "A list decoder needs a CRC to tell the right message."
            : Choice.Crc is { } crc && DataLength < 1
                ? Invariant($"A frame's length counts its CRC, and {Length} bits leave no room for data beside {crc.Width}.")
            : Choice.Kind != DecoderKind.Viterbi && (Frame.Format.UnknownStart || Frame.Format.StartState != 0)
                ? "Only the Viterbi decoder takes a frame that does not start in state 0."
            : Choice.Kind == DecoderKind.Sequential && _layout.Termination != Termination.Zero ? "A sequential decoder needs frames with Termination.Zero."
            : null;
        if (fault is not null)
            throw new ArgumentException(fault);
    }

    /// <summary>Undoes the format's positions: what was not sent is erased, and repeats add up.</summary>
    private ReadOnlySpan<float> InCodeOrder(ReadOnlySpan<float> soft)
    {
        if (_layout.Positions is not { } positions)
            return soft;
        Array.Clear(_output);
        for (int i = 0; i < positions.Length; i++)
            _output[positions[i]] += float.IsNaN(soft[i]) ? 0 : soft[i];
        return _output;
    }
}
