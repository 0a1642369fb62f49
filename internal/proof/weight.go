package proof

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Weight is an exact rational number, or [Hard]. It never changes once made,
// and its zero value is 0.
type Weight struct {
	small int64    // the value, while it is an integer of at most smallBits bits
	large *big.Rat // the value otherwise
	hard  bool
}

// smallBits leaves room to add two small weights without overflow.
const smallBits = 62

// MaxWeightText bounds a weight as written, and so the cost of its arithmetic.
const MaxWeightText = 200

// Hard is the weight of a constraint that must hold. It absorbs every sum.
var Hard = Weight{hard: true}

// Int returns the weight n.
func Int(n int64) Weight {
	if -1<<smallBits < n && n < 1<<smallBits {
		return Weight{small: n}
	}
	return Weight{large: new(big.Rat).SetInt64(n)}
}

// Uint returns the weight n.
func Uint(n uint64) Weight {
	if n < 1<<smallBits {
		return Weight{small: int64(n)}
	}
	return Weight{large: new(big.Rat).SetUint64(n)}
}

// FromRat returns the weight r, which the caller must not change afterwards.
func FromRat(r *big.Rat) Weight {
	if r.IsInt() && r.Num().BitLen() <= smallBits {
		return Weight{small: r.Num().Int64()}
	}
	return Weight{large: r}
}

// ParseWeight reads "inf", or a non-negative integer or fraction in decimal.
func ParseWeight(text string) (Weight, error) {
	if strings.EqualFold(text, "inf") {
		return Hard, nil
	}
	if n, err := strconv.ParseUint(text, 10, 64); err == nil {
		return Uint(n), nil
	}
	top, bottom, isFraction := strings.Cut(text, "/")
	if !isFraction {
		bottom = "1"
	}
	if len(text) <= MaxWeightText && !strings.ContainsAny(text, "+-") {
		num, okNum := new(big.Int).SetString(top, 10)
		den, okDen := new(big.Int).SetString(bottom, 10)
		if okNum && okDen && den.Sign() > 0 {
			return FromRat(new(big.Rat).SetFrac(num, den)), nil
		}
	}
	return Weight{}, fmt.Errorf("%.40q is not a weight such as 3, 1/2 or inf", text)
}

// String returns the weight in lowest terms, or "inf".
func (w Weight) String() string {
	switch {
	case w.hard:
		return "inf"
	case w.large != nil:
		return w.large.RatString()
	default:
		return strconv.FormatInt(w.small, 10)
	}
}

// MarshalText returns the weight as [Weight.String] does.
func (w Weight) MarshalText() ([]byte, error) { return []byte(w.String()), nil }

// UnmarshalText reads the weight as [ParseWeight] does.
func (w *Weight) UnmarshalText(text []byte) (err error) {
	*w, err = ParseWeight(string(text))
	return err
}

// IsHard reports whether w is [Hard].
func (w Weight) IsHard() bool { return w.hard }

// Rat returns a finite weight as a number that the caller must not change.
func (w Weight) Rat() *big.Rat {
	if w.large != nil {
		return w.large
	}
	return new(big.Rat).SetInt64(w.small)
}

// Sign returns −1, 0 or 1.
func (w Weight) Sign() int { return w.Cmp(Weight{}) }

// Cmp returns −1, 0 or 1 as w is below, equal to or above v.
func (w Weight) Cmp(v Weight) int {
	switch {
	case w.hard && v.hard:
		return 0
	case w.hard:
		return 1
	case v.hard:
		return -1
	case w.large == nil && v.large == nil:
		return cmp.Compare(w.small, v.small)
	case v == Weight{}:
		return w.large.Sign()
	default:
		return w.Rat().Cmp(v.Rat())
	}
}

// Min returns the lesser of w and v.
func (w Weight) Min(v Weight) Weight {
	if v.Cmp(w) < 0 {
		return v
	}
	return w
}

// Add returns w + v.
func (w Weight) Add(v Weight) Weight {
	switch {
	case w.hard || v.hard:
		return Hard
	case w.large == nil && v.large == nil:
		return Int(w.small + v.small)
	case w == Weight{}:
		return v
	default:
		return FromRat(new(big.Rat).Add(w.Rat(), v.Rat()))
	}
}

// Sub returns w − v. If either is hard, so is the result.
func (w Weight) Sub(v Weight) Weight { return w.Add(v.Scale(-1, 1)) }

// Scale returns w·num/den. A hard weight stays hard.
func (w Weight) Scale(num, den int64) Weight {
	switch {
	case w.hard:
		return Hard
	case w.large == nil && max(w.small, -w.small, num, -num) <= math.MaxInt32 && w.small*num%den == 0:
		return Int(w.small * num / den)
	default:
		return FromRat(new(big.Rat).Mul(w.Rat(), big.NewRat(num, den)))
	}
}

// Floor returns the greatest multiple of unit that is at most w.
func (w Weight) Floor(unit Weight) Weight {
	if w.hard {
		return Hard
	}
	q := new(big.Rat).Quo(w.Rat(), unit.Rat())
	q.SetInt(new(big.Int).Div(q.Num(), q.Denom()))
	return FromRat(q.Mul(q, unit.Rat()))
}
