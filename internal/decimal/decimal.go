// Package decimal rounds exact numbers to three decimals in a known direction,
// so that a rounded bound is still a bound.
package decimal

import "math/big"

// Down returns the greatest multiple of 1/1000 that is at most x.
func Down(x *big.Rat) *big.Rat {
	thousand := big.NewInt(1000)
	scaled := new(big.Int).Mul(x.Num(), thousand)
	return new(big.Rat).SetFrac(scaled.Div(scaled, x.Denom()), thousand)
}

// Up returns the least multiple of 1/1000 that is at least x.
func Up(x *big.Rat) *big.Rat {
	down := Down(new(big.Rat).Neg(x))
	return down.Neg(down)
}
