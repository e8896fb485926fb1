package survey

import (
	"cmp"

	"github.com/seqrepeat/seqrepeat/analyses/palindromes"
	"github.com/seqrepeat/seqrepeat/generalized/text"
)

func longestArm(a, b palindromes.Palindrome) int {
	return cmp.Or(b.Arm-a.Arm, a.Start-b.Start, a.Gap-b.Gap)
}

func longestPalindrome(a, b palindromes.Palindrome) int {
	return cmp.Or(b.Length()-a.Length(), a.Start-b.Start)
}

// hairpins fills in the hairpins of g, and its longest palindrome.
func (s study) hairpins(g *Genome) (err error) {
	gapless := palindromes.Options{Longest: 1}
	second := gapless.Second(s.text.Alphabet())
	if second == text.Reverse {
		gapless.MaxGap = 1 // the middle symbol of an odd length
	}
	if second != s.text.Second() { // both searches would make this copy
		if s.budget, err = s.budget.Without(s.text.SecondBytes(second)); err != nil {
			return err
		}
		s.text = s.text.WithSecond(second)
	}
	hairpins := top[palindromes.Palindrome]{n: s.quota.rows * variants, order: longestArm}
	longest := top[palindromes.Palindrome]{n: 1, order: longestPalindrome}
	opts := palindromes.Options{MinArm: s.MinArm, MaxGap: s.MaxGap}
	err = each(palindromes.Find(s.ctx, s.text, opts, s.budget), func(p palindromes.Palindrome) {
		if hairpins.add(p); p.Gap <= gapless.MaxGap {
			longest.add(p)
		}
	})
	if err == nil && longest.seen == 0 {
		err = each(palindromes.Find(s.ctx, s.text, gapless, s.budget), longest.add)
	}
	item := func(p palindromes.Palindrome) Item {
		item := s.item(p.Start, p.Length())
		item.Arm = p.Arm
		return item
	}
	g.Hairpins, g.LongestPalindrome = s.list(hairpins.seen, apart(hairpins.sorted(), item, s.quota.rows)), firstOf(&longest, item)
	return err
}
