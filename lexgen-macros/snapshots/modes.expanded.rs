///The modes of the lexer `Token`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum TokenMode {
    ///The mode `Code`.
    Code,
    ///The mode `Text`.
    Text,
}
const _: () = {
    use ::lexgen::__private::{self as __lexgen, native as __dialect};
    const __LEXGEN_CLASSES: __lexgen::Classes = __lexgen::Classes {
        is_text: true,
        narrow: __lexgen::Cells {
            width: 1u8,
            bytes: {
                static __LEXGEN_BYTES: [__lexgen::u8; 128usize] = *b"<128 bytes, hash 219ec010>";
                &__LEXGEN_BYTES
            },
        },
        planes: __lexgen::Cells {
            width: 1u8,
            bytes: &[],
        },
        blocks: __lexgen::Cells {
            width: 1u8,
            bytes: &[],
        },
        leaves: __lexgen::Cells {
            width: 1u8,
            bytes: {
                static __LEXGEN_BYTES: [__lexgen::u8; 1usize] = *b"\0";
                &__LEXGEN_BYTES
            },
        },
    };
    const __LEXGEN_CONST_AUTOMATON: __lexgen::Automaton = __lexgen::Automaton {
        tables: __lexgen::Tables {
            classes: __LEXGEN_CLASSES,
            end_class: 4u32,
            contexts: &[],
            precedents: 1usize,
            opener_ranks: 0u32,
            bom: true,
            starts: __lexgen::Cells {
                width: 1u8,
                bytes: {
                    static __LEXGEN_BYTES: [__lexgen::u8; 12usize] = *b"\x01\x01\x01\x01\x01\x01\x05\x05\x05\x05\x05\x05";
                    &__LEXGEN_BYTES
                },
            },
            rows: {
                static __LEXGEN_BYTES: [__lexgen::u8; 128usize] = *b"<128 bytes, hash 73694d1a>";
                &__LEXGEN_BYTES
            },
            transitions: __lexgen::Cells {
                width: 1u8,
                bytes: {
                    static __LEXGEN_BYTES: [__lexgen::u8; 13usize] = *b"\x02\x03\x04\x02\x04\x06\x06\x07\x06\x06\x06\0\x06";
                    &__LEXGEN_BYTES
                },
            },
            accepts: {
                static __LEXGEN_BYTES: [__lexgen::u8; 120usize] = *b"<120 bytes, hash 32cb8f37>";
                &__LEXGEN_BYTES
            },
            keywords: &[],
            splitters: &[],
            lead_bytes: &[],
        },
        split: __lexgen::None,
        wide_folds: __lexgen::None,
    };
    static __LEXGEN_AUTOMATON: __lexgen::Automaton = __LEXGEN_CONST_AUTOMATON;
    const __LEXGEN_MEMBERS_0: &[__lexgen::u8; 256] = {
        static __LEXGEN_BYTES: [__lexgen::u8; 256usize] = *b"<256 bytes, hash 5e9b435c>";
        &__LEXGEN_BYTES
    };
    const __LEXGEN_RUN_0: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
        tests: &[
            __lexgen::Test {
                set_bits: 0u8,
                first: 32u8,
                last: 32u8,
            },
        ],
        bitmap: __lexgen::None,
        tests_stop: false,
        members: __LEXGEN_MEMBERS_0,
        bit: 1,
    });
    const __LEXGEN_RUN_1: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
        tests: &[
            __lexgen::Test {
                set_bits: 0u8,
                first: 48u8,
                last: 57u8,
            },
        ],
        bitmap: __lexgen::None,
        tests_stop: false,
        members: __LEXGEN_MEMBERS_0,
        bit: 2,
    });
    const __LEXGEN_RUN_2: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
        tests: &[
            __lexgen::Test {
                set_bits: 0u8,
                first: 39u8,
                last: 39u8,
            },
        ],
        bitmap: __lexgen::None,
        tests_stop: true,
        members: __LEXGEN_MEMBERS_0,
        bit: 4,
    });
    #[automatically_derived]
    impl<'s> __dialect::Lexer<'s> for Token<'s> {
        type Source = __lexgen::str;
        type Error = __lexgen::Error;
        type Extras = ();
        const __PLAIN_ACTIONS: __lexgen::Action = 4;
        const __AUTOMATON: &'static __lexgen::Automaton = &__LEXGEN_AUTOMATON;
        type __Memo = ();
        #[inline(always)]
        fn __usual(
            __lexgen_bytes: &[__lexgen::u8],
            __lexgen_token: &mut __lexgen::Offsets,
            __lexgen_setting: &__lexgen::Setting,
        ) -> __lexgen::Action {
            let mut __lexgen_pos = __lexgen_token.end;
            'token: loop {
                let mut __lexgen_start = __lexgen_pos;
                let __lexgen_action = 'matched: {
                    let __lexgen_action: __lexgen::Action = 'keyword: {
                        let mut __lexgen_last = __lexgen::RETRY;
                        let mut __lexgen_last_end = __lexgen_pos;
                        'put_back: {
                            match __lexgen_setting.mode {
                                0 => {
                                    __lexgen_pos = __LEXGEN_RUN_0
                                        .skip_if_any(__lexgen_bytes, __lexgen_pos);
                                    __lexgen_start = __lexgen_pos;
                                    if __lexgen_pos >= __lexgen_bytes.len() {
                                        __lexgen::unlikely();
                                        if !__lexgen_setting.partial {
                                            break 'matched __lexgen::END;
                                        }
                                        break 'put_back;
                                    }
                                    let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                    match __lexgen_byte {
                                        39 => {
                                            __lexgen_pos += 1;
                                            break 'matched 6;
                                        }
                                        48..=57 => {
                                            __lexgen_pos += 1;
                                            __lexgen_pos = __LEXGEN_RUN_1
                                                .skip(__lexgen_bytes, __lexgen_pos);
                                            if __lexgen_pos >= __lexgen_bytes.len() {
                                                __lexgen::unlikely();
                                                __lexgen_last = 5;
                                                __lexgen_last_end = __lexgen_pos;
                                                break 'put_back;
                                            }
                                            let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                            match __lexgen_byte {
                                                _ => {}
                                            }
                                            break 'matched 5;
                                        }
                                        _ => {}
                                    }
                                    __lexgen_pos += __lexgen::char_width(__lexgen_byte);
                                    break 'matched __lexgen::UNEXPECTED;
                                }
                                _ => {
                                    'to4: {
                                        if __lexgen_pos >= __lexgen_bytes.len() {
                                            __lexgen::unlikely();
                                            if !__lexgen_setting.partial {
                                                break 'matched __lexgen::END;
                                            }
                                            break 'put_back;
                                        }
                                        let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                        match __lexgen_byte {
                                            0..=38 | 40..=127 => {
                                                __lexgen_pos += 1;
                                                break 'to4;
                                            }
                                            39 => {
                                                __lexgen_pos += 1;
                                                break 'matched 7;
                                            }
                                            128..=255 => {
                                                __lexgen_pos += __lexgen::char_width(__lexgen_byte);
                                                break 'to4;
                                            }
                                            _ => {}
                                        }
                                        __lexgen_pos += __lexgen::char_width(__lexgen_byte);
                                        break 'matched __lexgen::UNEXPECTED;
                                    }
                                    __lexgen_pos = __LEXGEN_RUN_2
                                        .skip(__lexgen_bytes, __lexgen_pos);
                                    if __lexgen_pos >= __lexgen_bytes.len() {
                                        __lexgen::unlikely();
                                        __lexgen_last = 2;
                                        __lexgen_last_end = __lexgen_pos;
                                        break 'put_back;
                                    }
                                    let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                    match __lexgen_byte {
                                        _ => {}
                                    }
                                    break 'matched 2;
                                }
                            }
                        }
                        if __lexgen_last == __lexgen::RETRY || __lexgen_setting.partial {
                            break 'matched __lexgen::RETRY;
                        }
                        __lexgen_pos = __lexgen_last_end;
                        if __lexgen_last < 8 {
                            break 'matched __lexgen_last;
                        }
                        __lexgen_last
                    };
                    __lexgen_action
                };
                *__lexgen_token = __lexgen::Offsets {
                    start: __lexgen_start,
                    end: __lexgen_pos,
                };
                return __lexgen_action;
            }
        }
        const __HAS_SLICES: __lexgen::bool = true;
        #[cfg_attr(debug_assertions, inline(always))]
        #[cfg_attr(not(debug_assertions), inline)]
        fn __plain(
            __lexgen_action: __lexgen::Action,
            __lexgen_it: &'s __lexgen::str,
        ) -> Self {
            let _ = __lexgen_it;
            {
                let mut __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Text {
                    0: __lexgen_it,
                });
                let _ = &__lexgen_plain;
                match __lexgen_action {
                    1 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Open {}),
                    2 => {
                        __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Text {
                            0: __lexgen_it,
                        });
                    }
                    3 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Close {}),
                    _ => __lexgen::not_plain(),
                }
                __lexgen::ManuallyDrop::into_inner(__lexgen_plain)
            }
        }
        type __Note = ();
        type __Layout = ();
        type Mode = TokenMode;
        type __Openings = __lexgen::Openings;
        const __BOM: __lexgen::bool = true;
        const __HAS_PRECEDENTS: __lexgen::bool = false;
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __other(
            __lexgen_scanner: &mut __dialect::Scanner<'s, Self>,
            __lexgen_action: __lexgen::Action,
        ) -> __lexgen::Acted<Self, __lexgen::Error> {
            'no_rule: {
                let __lexgen_it: __lexgen::Option<__lexgen::Outcome<Self, _>> = match __lexgen_action {
                    5 => {
                        __lexgen::now(
                            #[cfg_attr(not(debug_assertions), inline(always))]
                            || {
                                let __lexgen_returned = __dialect::call(
                                    __lexgen_scanner,
                                    |lex| lex.slice().parse().ok(),
                                )?;
                                __dialect::guess::<_, u32>(&__lexgen_returned).is_value();
                                __lexgen::Some(
                                    __dialect::field_outcome::<
                                        Self,
                                        u32,
                                        _,
                                    >(__lexgen_returned, Self::Number),
                                )
                            },
                        )
                    }
                    6 => {
                        __lexgen::now(
                            #[cfg_attr(not(debug_assertions), inline(always))]
                            || {
                                __lexgen::Some(
                                    __dialect::changing_mode::<
                                        Self,
                                    >(
                                        __lexgen::Outcome::Emit(Self::Open {}),
                                        __lexgen_scanner,
                                        |__lexgen_scanner| {
                                            __lexgen_scanner.push_mode(TokenMode::Text)
                                        },
                                    ),
                                )
                            },
                        )
                    }
                    7 => {
                        __lexgen::now(
                            #[cfg_attr(not(debug_assertions), inline(always))]
                            || {
                                __lexgen::Some(
                                    __dialect::changing_mode::<
                                        Self,
                                    >(
                                        __lexgen::Outcome::Emit(Self::Close {}),
                                        __lexgen_scanner,
                                        |__lexgen_scanner| __lexgen_scanner.pop_mode(),
                                    ),
                                )
                            },
                        )
                    }
                    _ => break 'no_rule,
                };
                return __lexgen::Some(
                    match __lexgen_it? {
                        __lexgen::Outcome::Emit(__lexgen_it) => {
                            __lexgen::Some(__lexgen::Ok(__lexgen_it))
                        }
                        __lexgen::Outcome::Skip => __lexgen::None,
                        __lexgen::Outcome::Reject => {
                            __lexgen::Some(
                                __lexgen::Err(__dialect::rejected(__lexgen_scanner)),
                            )
                        }
                        __lexgen::Outcome::Fail(__lexgen_it) => {
                            __lexgen::Some(__lexgen::Err(__lexgen_it))
                        }
                    },
                );
            }
            __lexgen::Some::<
                __lexgen::Option<__lexgen::Result<Self, _>>,
            >(
                match __lexgen_action {
                    __lexgen::END => {
                        if let __lexgen::Some(__lexgen_it) = __dialect::unclosed(
                            __lexgen_scanner,
                        ) {
                            __lexgen::Some(__lexgen::Err(__lexgen_it))
                        } else {
                            __dialect::reach_end(__lexgen_scanner);
                            return __lexgen::None;
                        }
                    }
                    __lexgen::PAUSE => return __lexgen::None,
                    _ => {
                        __lexgen::Some(
                            __lexgen::Err(
                                __dialect::unmatched(__lexgen_scanner, __lexgen_action),
                            ),
                        )
                    }
                },
            )
        }
    }
    #[automatically_derived]
    impl<'s> __lexgen::Lend<'s> for Token<'static> {
        type Token = Token<'s>;
    }
    #[automatically_derived]
    impl __lexgen::Mode for TokenMode {
        const ALL: &'static [Self] = &[Self::Code, Self::Text];
        const BITS: __lexgen::usize = 1usize;
        const ENDINGS: &'static [__lexgen::Ending] = &[
            __lexgen::Ending {
                message: __lexgen::None,
                stays_in: __lexgen::Some(0usize),
            },
            __lexgen::Ending {
                message: __lexgen::None,
                stays_in: __lexgen::Some(1usize),
            },
        ];
        type Saved = __lexgen::Packed<256usize, 4usize>;
        #[inline]
        fn index(self) -> __lexgen::usize {
            self as __lexgen::usize
        }
    }
};
