package io.zeroprint.files.vectors;

import java.util.Arrays;

/** Different words, numbered from 0, in about a fifth of the memory that a map of strings takes. */
public final class WordIndex {
    private final StringBuilder letters = new StringBuilder();
    private int[] starts = new int[16];

    /** An open-addressed hash table of word numbers plus one; 0 is an empty slot. */
    private int[] slots = new int[32];

    private int size;

    public int size() {
        return size;
    }

    public String get(int number) {
        return letters.substring(starts[number], starts[number + 1]);
    }

    /** The word's number, or -1. */
    public int numberOf(String word) {
        return slots[slotOf(word)] - 1;
    }

    /** Gives the word the next number, unless it has one. */
    public boolean add(String word) {
        if (size + 1 == starts.length) {
            grow();
        }
        int slot = slotOf(word);
        if (slots[slot] != 0) {
            return false;
        }
        slots[slot] = ++size;
        starts[size] = letters.append(word).length();
        return true;
    }

    private void grow() {
        starts = Arrays.copyOf(starts, starts.length * 2);
        slots = new int[starts.length * 2];
        for (int number = 0; number < size; number++) {
            slots[slotOf(get(number))] = number + 1;
        }
    }

    private int slotOf(String word) {
        int mask = slots.length - 1;
        int slot = (word.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (slots[slot] != 0 && !get(slots[slot] - 1).equals(word)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
