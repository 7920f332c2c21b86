using System.ComponentModel;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. The map on bytes that a kernel was unrolled from; the edges of a frame are encoded from it.</summary>
/// <param name="inputBytes">The bytes that a group takes.</param>
/// <param name="historyBytes">How many bytes before the group it reads.</param>
/// <param name="inputMask">The bits that a valid input byte may have.</param>
/// <param name="modulus">The modulus of the sums, or 0 for exclusive or.</param>
/// <param name="outputs">For each output byte: its constant, and what each bit gives of each byte of the history and the group.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GeneratedMap(int inputBytes, int historyBytes, int inputMask, int modulus, ulong[] outputs)
{
    internal ByteMap ToMap()
    {
        int width = 1 + historyBytes + inputBytes;
        var terms = new ByteTerm[outputs.Length / width][];
        byte[] constants = new byte[terms.Length];
        for (int j = 0; j < terms.Length; j++)
        {
            constants[j] = (byte)outputs[j * width];
            terms[j] = ByteTerm.AllOf(outputs, j * width + 1, historyBytes, inputBytes);
        }
        return new(inputBytes, terms, constants, modulus, inputMask);
    }
}
