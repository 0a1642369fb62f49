// Package certify decides, in exact arithmetic, whether a gadget is what it
// claims to be ([Gadget]) and whether a certificate proves its bound ([Check]).
//
// It shares nothing with the search but package gadget: it builds its own
// candidate constraints and confirms each symmetry itself. The certificate
// format and the reason why each rule is sound are in docs/certificates.md.
package certify
